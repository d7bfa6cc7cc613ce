namespace WaveletIca.Toolkit.Study;

/// <summary>A channels.tsv laid over its recording.</summary>
internal sealed class ChannelTable
{
    private readonly Tsv table;

    /// <summary>For each row, the recording's channel, or -1.</summary>
    private readonly int[] channelOf;

    /// <summary>
    /// Gives the recording's channels the table's types and bad marks, and the names and units that they lack.
    /// </summary>
    public ChannelTable(string path, Recording recording, Work work)
    {
        table = Tsv.Read(path, "name");
        string[] names = [.. table.Rows.Select(row => row.ElementAtOrDefault(table.IndexOf("name")) ?? "")];
        channelOf = Match(path, names, recording, work);
        Channel[] channels = [.. recording.Channels];
        foreach (var (row, index) in table.Rows.Zip(channelOf).Where(pair => pair.Second >= 0))
        {
            channels[index] = Describe(path, row, channels[index], recording.HasNames);
        }

        recording.Channels = channels;
        if (names.Where((_, row) => channelOf[row] < 0).ToArray() is { Length: > 0 } absent)
        {
            work.Warn($"{path} lists {Mention.Names(absent)}, which the recording lacks. Check the spelling.");
        }
    }

    /// <summary>The table with some of the recording's channels marked as bad.</summary>
    public Tsv Marking(int[] channels, string why) =>
        Enumerable.Range(0, table.Rows.Count).Where(row => channels.Contains(channelOf[row]))
            .Aggregate(table, (marked, row) => marked.With(row, "status", "bad").With(row, "status_description", why));

    /// <summary>
    /// By name. BIDS also lists the channels in the file's order, which serves for those whose names differ, unless a
    /// name shows that the order is another.
    /// </summary>
    private static int[] Match(string path, string[] names, Recording recording, Work work)
    {
        var own = ChannelChoice.UniqueNames(recording);
        string[] bare = [.. own.Select(Montage.Bare)];
        int Find(string name) =>
            ChannelChoice.IndexOf(own, name) is >= 0 and var index ? index
            : bare.Count(Montage.Bare(name).Equals) == 1 ? Array.IndexOf(bare, Montage.Bare(name))
            : -1;

        int[] byName = [.. names.Select((name, row) => names.AsSpan(0, row).Contains(name) ? -1 : Find(name))];
        int[] inOrder = [.. Enumerable.Range(0, own.Length).Where(index => own.Length == names.Length
            || recording.Channels[index].Kind is not (ChannelKind.Time or ChannelKind.Text))];
        if (byName.Contains(-1) && inOrder.Length == names.Length
            && byName.Zip(inOrder).All(pair => pair.First < 0 || pair.First == pair.Second))
        {
            work.Note($"Matched {Mention.Names(names.Where((_, row) => byName[row] < 0))} of {path} by position.");
            return inOrder;
        }

        return byName.Any(index => index >= 0) ? byName : throw new RecordingException(
            $"{path} names none of the recording's channels, which are {Mention.Names(own)}. Mend it.");
    }

    private static SensorType SensorOf(string type) => type switch
    {
        "EEG" => SensorType.Eeg,
        "EOG" or "HEOG" or "VEOG" => SensorType.Eog,
        "ECG" or "EKG" => SensorType.Ecg,
        "EMG" => SensorType.Emg,
        "RESP" => SensorType.Respiration,
        "SEEG" or "ECOG" or "DBS" => SensorType.Intracranial,
        "MEGMAG" or "MEGGRADAXIAL" => SensorType.Magnetometer,
        "MEGGRADPLANAR" => SensorType.Gradiometer,
        _ => SensorType.Miscellaneous,
    };

    private Channel Describe(string path, string[] row, Channel channel, bool hasName)
    {
        var type = table.Cell(row, "type")?.ToUpperInvariant();
        var sensor = type is null or "N/A" ? channel.Sensor : SensorOf(type);
        var kind = type == "TRIG" ? ChannelKind.Trigger
            : type == "EEG" && channel.HasNumbers ? ChannelKind.Signal
            : channel.Kind;
        return new(channel)
        {
            Name = hasName ? channel.Name : table.Cell(row, "name") ?? channel.Name,
            Unit = channel.Unit.Length > 0 ? channel.Unit : table.Cell(row, "units") ?? "",
            Kind = kind,
            Sensor = kind == ChannelKind.Signal ? sensor : SensorType.Unknown,
            Reason = kind == channel.Kind ? channel.Reason : null,
            IsBad = table.Cell(row, "status")?.ToLowerInvariant() switch
            {
                null or "n/a" => channel.IsBad,
                "good" => false,
                "bad" => true,
                var other => throw new RecordingException(
                    $"{path} gives {Mention.Quote(channel.Name)} the status {Mention.Quote(other)}. "
                    + "Write good or bad."),
            },
        };
    }
}

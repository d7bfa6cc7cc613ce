using System.Text.Json.Nodes;

namespace WaveletIca.Toolkit.Study;

/// <summary>A run's recording, described by its sidecars and found fit to be cleaned.</summary>
internal sealed class OpenRun : IDisposable
{
    /// <summary>A sidecar's rate that is further than this share from the file's is not a rounding of it.</summary>
    private const double RateSlack = 0.005;

    /// <exception cref="RecordingException">It or a sidecar is damaged, or there is no EEG in it.</exception>
    public OpenRun(Run run, ReadOptions reading, Work work)
    {
        (Run, Header, Description) = (run, run.Header(), JsonFile.Merged(run.Descriptions));
        RefuseAbsentContent(run.Files.Select(file => file.Path).Concat(run.Sidecars));
        var rate = Stated("SamplingFrequency");
        var statesRate = FileKinds.ByExtension(Header.Path)?.StatesRate ?? true;
        Recording = Recording.Open(
            [Header.Path], statesRate ? reading : reading with { Rate = reading.Rate ?? rate }, work);
        try
        {
            Table = run.Channels is null ? null : new(run.Channels, Recording, work);
            Recording.LineFrequency = Stated("PowerLineFrequency") ?? Recording.LineFrequency;
            Place(work);
            AddMarks();
            Eeg = ChannelChoice.Choose(Recording, null, null, new Work());
            Check(rate, work);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Run Run { get; }

    public BidsName Header { get; }

    public Recording Recording { get; }

    /// <summary>What its eeg.json files say.</summary>
    public JsonObject Description { get; }

    public ChannelTable? Table { get; }

    /// <summary>The channels that a fit of this run alone would use.</summary>
    public int[] Eeg { get; }

    public Channel First => Recording.Channels[Eeg[0]];

    public double Seconds => First.SampleCount / First.Rate!.Value;

    public void Dispose() => Recording.Dispose();

    private static void RefuseAbsentContent(IEnumerable<string> paths)
    {
        if (paths.FirstOrDefault(path => !Path.Exists(Disk.Resolve(path))) is { } link)
        {
            throw new RecordingException($"{link} is a link to a file that is not here. Fetch it, as by datalad get.");
        }
    }

    /// <summary>A frequency of the description. BIDS allows "n/a", and some programs write numbers as text.</summary>
    private double? Stated(string key) => Tsv.Number(Description[key]?.ToString()) is > 0 and var hertz ? hertz : null;

    /// <summary>Positions only help the labels, so a run is cleaned without those that cannot be used.</summary>
    private void Place(Work work)
    {
        try
        {
            if (Run.Electrodes is { } path && Recording.Options.Positions is null)
            {
                Montage.Apply(Recording, path, Run.CoordinateSystem).ForEach(work.Note);
            }
        }
        catch (RecordingException failure)
        {
            work.Warn($"The electrodes' positions are not used. {failure.Message}");
        }
    }

    /// <summary>
    /// The bad spans and boundaries of events.tsv, where BIDS keeps what a file's own markers would say.
    /// </summary>
    private void AddMarks()
    {
        if (Run.Events is not { } path)
        {
            return;
        }

        var (table, own) = (Tsv.Read(path), Recording.Events);
        var step = 1 / Recording.Channels.Max(channel => channel.Rate);
        Recording.Events =
        [
            .. own,
            .. from row in table.Rows
               let onset = Tsv.Number(table.Cell(row, "onset"))
               let label = table.Cell(row, "trial_type") ?? table.Cell(row, "value")
               where onset is not null && label is not null
               let mark = new RecordingEvent(onset.Value, Tsv.Number(table.Cell(row, "duration")) ?? 0, label)
               where (mark.IsBad || mark.IsBoundary) && !own.Any(other => other.Label == label
                   && Math.Abs(other.Onset - mark.Onset) + Math.Abs(other.Duration - mark.Duration) < step)
               select mark,
        ];
    }

    private void Check(double? statedRate, Work work)
    {
        var rate = First.Rate ?? throw new RecordingException(
            $"{Header.Path} states no sampling rate. Give SamplingFrequency in its eeg.json.");
        if (Math.Abs((statedRate / rate ?? 1) - 1) > RateSlack && Recording.Options.Rate is null)
        {
            work.Warn(
                $"{Header.Path} is at {Mention.Figure(rate)} Hz, and its eeg.json says "
                + $"{Mention.Figure(statedRate!.Value)}. The file's own rate is used.");
        }

        if (First.Sensor is not (SensorType.Unknown or SensorType.Eeg)
            && !Eeg.Any(index => Recording.Channels[index].Sensor == SensorType.Eeg))
        {
            throw new RecordingException($"{Header.Path} has no good EEG channel. Check the types in channels.tsv.");
        }

        Gaps.Refuse(Recording, Eeg, work);
        if (!ColumnSummary.Of(Recording.ReadRows(Eeg), work).Any(column => column.Maximum > column.Minimum))
        {
            throw new RecordingException($"{Header.Path} holds no signal: every channel is flat. Leave it out.");
        }
    }
}

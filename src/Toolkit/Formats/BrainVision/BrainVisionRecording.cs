namespace WaveletIca.Toolkit.Formats;

/// <summary>A BrainVision recording: a header, a file of samples, and a file of markers.</summary>
internal sealed class BrainVisionRecording : Recording
{
    private const string Common = BrainVisionText.Common;

    private readonly BrainVisionHeader header;
    private readonly BrainVisionText? markers;
    private readonly LazyMatrix stored;
    private readonly double[] resolutions;

    public BrainVisionRecording(RecordingInput input)
        : base(input.Name, RecordingFormat.BrainVision, input.Options)
    {
        header = new(Name, new(HeaderText.Lines(Name, input.Source)));
        stored = ReadSamples(Companions.Open(input, header.DataFile, NoteList));
        resolutions = [.. header.Channels.Select(channel => channel.Resolution)];
        var positions = HeadFrame.InMetres([.. header.Channels.Select(channel => channel.Position)]);

        // The format has no types, but what stands beside electrodes in another unit is no electrode.
        static bool IsVoltage(string unit) => Units.Factor(unit, "V") is not null;
        var hasElectrodes = header.Channels.Any(channel => IsVoltage(channel.Unit));
        Channels = [.. header.Channels.Select((channel, index) =>
            new Channel(channel.Name, ColumnRules.KindOf(channel.Name), stored.Count, header.Rate)
            {
                Unit = channel.Unit == BrainVisionKind.NoUnit ? "" : channel.Unit,
                Sensor = hasElectrodes && !IsVoltage(channel.Unit) ? SensorType.Miscellaneous : SensorType.Unknown,
                Position = positions[index],
            })];
        HasNames = true;
        RefuseOverrides();
        markers = ReadMarkers(input);
        if (header.Text[Common, "SegmentationType"]?.ToUpperInvariant() is "MARKERBASED" or "FIXTIME"
            && header.Size(Common, "SegmentDataPoints") is { } length)
        {
            Breaks = LabSignals.EpochStarts(Name, stored.Count, length);
        }
    }

    internal override LazyMatrix ReadRows(int[] channels) =>
        stored.Columns(channels).Scaled([.. channels.Select(channel => resolutions[channel])]);

    internal override bool MayHaveGaps(int[] channels) => !header.Type.IsInteger;

    /// <summary>The header and the markers stay, line for line. Samples become floats, which never clip.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != Format)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        var rows = stored.Replace(channels, values.Scaled([.. channels.Select(channel => 1 / resolutions[channel])]));
        var wide = header.Type with { BigEndian = false };
        var staysWide = wide is { Kind: SampleKind.Signed, Bytes: 4 } && ColumnSummary.Of(rows, to.Work) is var columns
            && columns.All(wide.Holds) && columns.Any(column => column.Peak > LabSignals.LargestExactSingle);
        BrainVisionKind.WriteFiles(to, header.Text, markers, rows, staysWide ? wide : SampleType.Float32);
    }

    private LazyMatrix ReadSamples(ByteSource data)
    {
        var offset = header.Size(BrainVisionHeader.Binary, "DataOffset") ?? 0;
        var bytes = Math.Max(0, data.Length - offset) - (header.Size(BrainVisionHeader.Binary, "TrailerSize") ?? 0);
        var (held, spare) = Math.DivRem(Math.Max(0, bytes), header.Channels.Length * header.Type.Bytes);
        var stated = header.Size(Common, "DataPoints");
        var file = Mention.Quote(Companions.Bare(header.DataFile));

        // Where channels follow each other, a wrong length would shift every one but the first.
        if (held == 0 || stated > held || (header.IsVectorized && (spare > 0 || stated < held)))
        {
            throw new RecordingException(
                $"{file} is truncated, or does not belong to {Name}: its {data.Length} bytes are not "
                + $"{(stated is null ? "whole" : stated)} samples of {header.Channels.Length} channels. "
                + "Copy it again.");
        }

        if (spare > 0 || stated < held)
        {
            NoteList.Add($"{file} has bytes after its {Wording.Count(stated ?? held, "sample")}. They are not read.");
        }

        return header.Type.Read(data, offset, stated ?? held, header.Channels.Length, header.IsVectorized);
    }

    private BrainVisionText? ReadMarkers(RecordingInput input)
    {
        if (BrainVisionHeader.FileNamed(Name, header.Text, "MarkerFile") is not { } named)
        {
            return null;
        }

        if (Companions.Find(input, named, NoteList) is not { } source)
        {
            NoteList.Add($"The marker file {Mention.Quote(named)} is not beside {Name}, so there are no events.");
            return null;
        }

        var text = new BrainVisionText(HeaderText.Lines(named, source));
        var all = BrainVisionMarkers.Events(Name, text, header.Rate);
        Events = [.. all.Where(mark => mark.Onset < stored.Count / header.Rate)];
        StartTime = BrainVisionMarkers.StartTime(text);
        if (Events.Count < all.Length)
        {
            NoteList.Add($"Passed over {Wording.Count(all.Length - Events.Count, "marker")} past the end of {Name}.");
        }

        return text;
    }
}

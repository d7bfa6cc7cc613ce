namespace WaveletIca.Toolkit.Formats;

/// <summary>An EDF, EDF+, BDF or BDF+ file, read in physical units.</summary>
internal sealed partial class EdfRecording : Recording
{
    private readonly ByteSource source;
    private readonly EdfHeader header;
    private readonly int[] offsets;

    /// <summary>For each channel, its place among the header's signals, which include annotations.</summary>
    private readonly int[] signalOf;

    public EdfRecording(string name, ByteSource source, ReadOptions options, Work work)
        : base(name, source.Peek(0, 1)[0] == 0xFF ? RecordingFormat.Bdf : RecordingFormat.Edf, options)
    {
        this.source = source;
        header = EdfHeader.Read(name, source);
        offsets = header.Offsets();
        signalOf = [.. Enumerable.Range(0, header.Signals.Length).Where(index => !header.Signals[index].IsAnnotations)];
        Channels = [.. signalOf.Select((signal, index) => Describe(header.Signals[signal], index))];
        HasNames = true;
        RefuseOverrides();
        int[] raw = [.. Enumerable.Range(0, signalOf.Length)
            .Where(index => !header.Signals[signalOf[index]].IsCalibrated)];
        if (raw.Length > 0)
        {
            NoteList.Add($"The header gives no usable range for {Mention.Names(this, raw)}: read as digital values.");
        }

        Channels = ColumnRules.Judge(Channels, ReadRows, work);
        ReadTimes(work);
        if (source.Length - End >= offsets[^1])
        {
            NoteList.Add(
                $"{name} has {source.Length - End} bytes after the records that its header counts. They are not read.");
        }
    }

    private long End => header.Bytes + (header.Records * offsets[^1]);

    internal override bool MayHaveGaps(int[] channels) => false;

    internal override LazyMatrix ReadRows(int[] channels) =>
        ReadRows(channels, signal => signal.Type(header.SampleBytes));

    private LazyMatrix ReadRows(int[] channels, Func<EdfSignal, SampleType> typeOf)
    {
        int[] signals = [.. channels.Select(channel => signalOf[channel])];
        SampleType[] types = [.. signals.Select(signal => typeOf(header.Signals[signal]))];
        var (perRecord, size) = (header.Signals[signals[0]].SamplesPerRecord, header.SampleBytes);
        var (first, last) = (offsets[signals.Min()], offsets[signals.Max()]);
        return new(signals.Length, perRecord * header.Records, (start, rows) =>
        {
            while (!rows.IsEmpty)
            {
                var (record, skip) = Math.DivRem(start, perRecord);
                var count = (int)Math.Min(perRecord - skip, rows.Length / signals.Length);
                var origin = header.Bytes + (record * offsets[^1]) + (skip * size);

                // One read serves all the signals, unless most of it would go unused.
                var together = last - first <= 4L * count * size * signals.Length;
                using var bytes = new Rented<byte>((together ? last - first : 0) + (count * size));
                for (var column = 0; column < signals.Length; column++)
                {
                    var offset = offsets[signals[column]];
                    if (!together || column == 0)
                    {
                        source.Read(origin + (together ? first : offset), bytes.Span);
                    }

                    types[column].Decode(
                        bytes.Span.Slice(together ? offset - first : 0, count * size), rows[column..], signals.Length);
                }

                start += count;
                rows = rows[(count * signals.Length)..];
            }
        });
    }

    private void ReadTimes(Work work)
    {
        var annotations = EdfAnnotations.Read(Name, header, source, work);
        var perRecord = Channels.Max(channel => channel.SampleCount) / header.Records;
        Events = annotations.Events;
        Breaks = [.. annotations.Pauses.Select(record => record * perRecord)];
        StartTime = header.Start is { Year: > 100 and < 9900 } start
            ? start.AddTicks((long)Math.Round(annotations.FirstOnset * TimeSpan.TicksPerSecond))
            : null;
        if (annotations.Pauses.Length > 0)
        {
            NoteList.Add(
                $"{Name} has {Wording.Count(annotations.Pauses.Length, "pause")} between its records, each of which "
                + "ends a segment. Times count the recorded samples only.");
        }

        if (annotations.Unreadable > 0)
        {
            NoteList.Add($"Passed over {Wording.Count(annotations.Unreadable, "annotation")} with no readable time.");
        }
    }

    private Channel Describe(EdfSignal signal, int index)
    {
        var label = EdfText.Read(signal.Label);
        return new(
            label.Length > 0 ? label : Channel.DefaultName(index),
            ChannelKind.Signal,
            signal.SamplesPerRecord * header.Records,
            signal.SamplesPerRecord / header.RecordSeconds,
            EdfText.Read(signal.Unit));
    }
}

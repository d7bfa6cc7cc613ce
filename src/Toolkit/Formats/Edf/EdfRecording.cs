namespace WaveletIca.Toolkit.Formats;

/// <summary>An EDF, EDF+, BDF or BDF+ file, read in physical units.</summary>
internal sealed class EdfRecording : Recording
{
    private readonly ByteSource source;
    private readonly EdfHeader header;
    private readonly int[] offsets;

    /// <summary>For each channel, its place among the header's signals, which include annotations.</summary>
    private readonly int[] signalOf;

    public EdfRecording(string name, ByteSource source, ReadOptions options)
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

        if (header.IsDiscontinuous)
        {
            NoteList.Add($"{name} has pauses between its records. Times count the recorded samples only.");
        }

        if (source.Length - End >= offsets[^1])
        {
            NoteList.Add(
                $"{name} has {source.Length - End} bytes after the records that its header counts. They are not read.");
        }
    }

    private long End => header.Bytes + (header.Records * offsets[^1]);

    internal override bool MayHaveGaps(int[] channels) => false;

    internal override LazyMatrix ReadRows(int[] channels)
    {
        int[] signals = [.. channels.Select(channel => signalOf[channel])];
        SampleType[] types = [.. signals.Select(signal => header.Signals[signal].Type(header.SampleBytes))];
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

    /// <summary>In the input's own format, the start time, triggers and annotations come along.</summary>
    internal override void WriteDerived(Destination to, Signals signals)
    {
        if (to.Format != Format)
        {
            base.WriteDerived(to, signals);
            return;
        }

        var samples = (int)(signals.Rows.Count / header.Records);
        var made = ColumnSummary.Of(signals.Rows, to.Work).Select((column, index) =>
            new EdfWriter.Output(EdfSignal.For(signals.Names[index], "", samples, column, header.SampleBytes), index));
        var carried = Enumerable.Range(0, header.Signals.Length)
            .Where(signal => Array.IndexOf(signalOf, signal) is var channel
                && (channel < 0 || Channels[channel].Kind == ChannelKind.Trigger))
            .Select(Copied);
        EdfWriter.Write(to.Create(), header, [.. made, .. carried], signals.Rows, to.Work);
    }

    /// <summary>Only the changed signals are encoded again. One that outgrows its range gets a wider one.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != Format)
        {
            if (signalOf.Length < header.Signals.Length)
            {
                to.Work.Note($"The annotations are kept only in a {FileKinds.Extension(Format)} file: left out.");
            }

            base.WriteChanged(to, channels, values);
            return;
        }

        var outputs = Enumerable.Range(0, header.Signals.Length).Select(Copied).ToArray();
        var (before, after) = (ColumnSummary.Of(ReadRows(channels), to.Work), ColumnSummary.Of(values, to.Work));
        var widened = new List<int>();
        foreach (var (column, channel) in channels.Index())
        {
            var signal = header.Signals[signalOf[channel]];
            if (!signal.Holds(after[column], before[column], header.SampleBytes))
            {
                signal = signal.Covering(after[column], header.SampleBytes);
                widened.Add(channel);
            }

            outputs[signalOf[channel]] = new(signal, column);
        }

        if (widened.Count > 0)
        {
            to.Work.Note(
                $"Gave {Mention.Names(this, widened)} a new physical range, since the old one would clip the result.");
        }

        var stream = to.Create();
        EdfWriter.Write(stream, header, outputs, values, to.Work);
        if (EdfText.Number(header.General[236..244]) >= 0)
        {
            source.CopyTo(stream, End, source.Length - End, to.Work);
        }
    }

    private EdfWriter.Output Copied(int signal) =>
        new(header.Signals[signal], -1, (record, bytes) =>
            source.Read(header.Bytes + (record * offsets[^1]) + offsets[signal], bytes));

    private Channel Describe(EdfSignal signal, int index)
    {
        var label = EdfText.Read(signal.Label);
        return new(
            label.Length > 0 ? label : Channel.DefaultName(index),
            ColumnNames.KindOf(label),
            signal.SamplesPerRecord * header.Records,
            signal.SamplesPerRecord / header.RecordSeconds,
            EdfText.Read(signal.Unit));
    }
}

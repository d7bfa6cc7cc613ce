namespace WaveletIca.Toolkit.Formats;

// How an EDF or BDF file goes into one of either kind, with its header, its records and its annotations.
internal sealed partial class EdfRecording
{
    /// <summary>
    /// A BioSemi Status channel has the trigger inputs in these bits, and the amplifier's state above.
    /// </summary>
    private const int TriggerBits = 0xFFFF;

    /// <summary>The start time, triggers and annotations come along.</summary>
    internal override void WriteDerived(Destination to, Signals signals)
    {
        if (Converted(to) is not { } target)
        {
            base.WriteDerived(to, signals);
            return;
        }

        var samples = (int)(signals.Rows.Count / header.Records);
        var made = EdfRanges.Fit(
            signals.Names.Select(name => EdfSignal.For(name, "", samples)),
            signals.Channels,
            signals.Rows,
            target.SampleBytes,
            to.Work);
        var carried = Enumerable.Range(0, header.Signals.Length)
            .Where(signal => Array.IndexOf(signalOf, signal) is var channel
                && (channel < 0 || Channels[channel].Kind == ChannelKind.Trigger))
            .Select(signal => Carried(signal, target.SampleBytes, to.Work));
        EdfWriter.Output[] outputs =
            [.. made.Select((signal, index) => new EdfWriter.Output(signal, index)), .. carried];
        EdfWriter.Write(to.Create(), target, outputs, signals.Rows, to.Work);
    }

    /// <summary>In the file's own format, only the changed signals are encoded again.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (Converted(to) is not { } target)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        int[] changed = [.. channels.Select(channel => signalOf[channel])];
        var signals = to.Format == Format
            ? Widened(channels, values, to.Work)
            : EdfRanges.Fit(
                changed.Select(signal => header.Signals[signal]),
                [.. channels.Select(channel => Channels[channel])],
                values,
                target.SampleBytes,
                to.Work);
        EdfWriter.Output[] outputs = [.. Enumerable.Range(0, header.Signals.Length).Select(signal =>
            Array.IndexOf(changed, signal) is >= 0 and var column
                ? new(signals[column], column)
                : Carried(signal, target.SampleBytes, to.Work))];
        var stream = to.Create();
        EdfWriter.Write(stream, to.Format == Format ? Shared : target, outputs, values, to.Work);
        if (to.Format == Format && !Options.Anonymise && EdfText.Number(header.General[236..244]) > 0)
        {
            source.CopyTo(stream, End, source.Length - End, to.Work);
        }
    }

    /// <summary>The header, as others may see it.</summary>
    private EdfHeader Shared => Options.Anonymise ? header.WithoutPeople() : header;

    /// <summary>The header for a file of either kind. Null for other formats.</summary>
    private EdfHeader? Converted(Destination to) =>
        to.Format is RecordingFormat.Edf or RecordingFormat.Bdf ? Shared.As(to.Format == RecordingFormat.Bdf) : null;

    /// <summary>The signals of the channels. One that its new values outgrow gets a wider range.</summary>
    private EdfSignal[] Widened(int[] channels, LazyMatrix values, Work work)
    {
        var (before, after) = (ColumnSummary.Of(ReadRows(channels), work), ColumnSummary.Of(values, work));
        EdfSignal[] signals = [.. channels.Select(channel => header.Signals[signalOf[channel]])];
        int[] outgrown = [.. Enumerable.Range(0, channels.Length)
            .Where(column => !signals[column].Holds(after[column], before[column], header.SampleBytes))];
        foreach (var column in outgrown)
        {
            signals[column] = signals[column].Covering(after[column], header.SampleBytes);
        }

        if (outgrown.Length > 0)
        {
            work.Note(
                $"Gave {Mention.Names(this, outgrown.Select(column => channels[column]))} a new physical range, since "
                + "the old one would clip the result.");
        }

        return signals;
    }

    /// <summary>A signal as it is, in samples of a size.</summary>
    private EdfWriter.Output Carried(int index, int sampleBytes, Work work)
    {
        var (signal, length) = (header.Signals[index], offsets[index + 1] - offsets[index]);
        if (sampleBytes == header.SampleBytes || signal.IsAnnotations)
        {
            var copy = sampleBytes == header.SampleBytes ? signal : EdfSignal.ForAnnotations(length, sampleBytes);
            return new(copy, -1, (record, bytes) =>
            {
                source.Read(header.Bytes + (record * offsets[^1]) + offsets[index], bytes[..length]);
                bytes[length..].Clear();
            });
        }

        // Wider samples hold the same integers, under the same header.
        var channel = Array.IndexOf(signalOf, index);
        var values = ReadRows([channel]);
        if (sampleBytes < header.SampleBytes)
        {
            values = EdfText.Read(signal.Label) is "Status" ? TriggerInputs(channel, work) : values;
            signal = EdfRanges.Fit([signal], [Channels[channel]], values, sampleBytes, work)[0];
        }

        var (type, samples) = (signal.Type(sampleBytes), signal.SamplesPerRecord);
        return new(signal, -1, (record, bytes) =>
        {
            using var block = values.Rent(record * samples, samples);
            type.Encode(block.Span, bytes);
        });
    }

    private LazyMatrix TriggerInputs(int channel, Work work)
    {
        var stored = ReadRows([channel], _ => new(SampleKind.Signed, header.SampleBytes));
        if (ColumnSummary.Of(stored, work)[0] is { Minimum: >= short.MinValue, Maximum: <= TriggerBits })
        {
            return stored;
        }

        work.Note("\"Status\" keeps its 16 trigger bits. EDF has no room for the 8 above, the amplifier's state.");
        return stored.Map(1, (all, inputs) =>
        {
            for (var i = 0; i < all.Length; i++)
            {
                inputs[i] = (int)all[i] & TriggerBits;
            }
        });
    }
}

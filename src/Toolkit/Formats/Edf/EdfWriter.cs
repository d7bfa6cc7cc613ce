using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes EDF and BDF records, each signal either encoded from values or copied from another file.</summary>
internal static class EdfWriter
{
    /// <summary>The size that the specification advises a record to stay within.</summary>
    private const int AdvisedRecordBytes = 61_440;

    public static void WriteNew(Stream stream, Signals signals, bool bdf, Work work)
    {
        var (rows, sampleBytes) = (signals.Rows, bdf ? 3 : 2);
        var (samples, seconds) = ChooseRecord(
            rows.Count, signals.Rate!.Value, AdvisedRecordBytes / sampleBytes / rows.Width, work);
        var fitted = EdfRanges.Fit(
            signals.Channels.Select(channel => EdfSignal.For(channel.Name, channel.Unit, samples)),
            signals.Channels,
            rows,
            sampleBytes,
            work);
        var records = (rows.Count + samples - 1) / samples;
        if (records * samples > rows.Count)
        {
            work.Note(
                "EDF holds whole records, so the last sample is repeated "
                + $"{(records * samples) - rows.Count} more times.");
        }

        var renamed = signals.Names.Where(name => name.Length > 16 || name != EdfText.Ascii(name)).ToArray();
        if (renamed.Length > 0)
        {
            work.Note($"An EDF label is 16 ASCII characters, so these names are changed: {Mention.Names(renamed)}.");
        }

        // Only annotations can state a fraction of a second.
        var fraction = (decimal)((signals.StartTime?.Ticks ?? 0) % TimeSpan.TicksPerSecond) / TimeSpan.TicksPerSecond;
        var isPlus = signals.Events.Count > 0 || fraction > 0;
        var header = EdfHeader.New(bdf, records, seconds, signals.StartTime, isPlus);
        Output[] annotations = isPlus ? [EdfAnnotations.Write(header, signals.Events, fraction, work)] : [];
        Write(stream, header, [.. fitted.Select((signal, index) => new Output(signal, index)), .. annotations], rows,
            work);
    }

    /// <summary>Writes a file that has the general fields of a header and the given signals.</summary>
    public static void Write(Stream stream, EdfHeader header, Output[] outputs, LazyMatrix values, Work work)
    {
        header = header with { Signals = [.. outputs.Select(output => output.Signal)] };
        header.Write(stream);
        var offsets = header.Offsets();
        SampleType[] types = [.. header.Signals.Select(signal => signal.Type(header.SampleBytes))];
        var samples = outputs.First(output => output.Copy is null).Signal.SamplesPerRecord;

        byte[] Encode((long First, int Count) records)
        {
            var bytes = new byte[records.Count * offsets[^1]];
            for (var record = 0; record < records.Count; record++)
            {
                var target = bytes.AsSpan(record * offsets[^1]);
                for (var done = 0; done < samples; done += values.BlockRows)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    var count = Math.Min(values.BlockRows, samples - done);
                    using var block = ReadPadded(values, ((records.First + record) * samples) + done, count);
                    for (var i = 0; i < outputs.Length; i++)
                    {
                        if (outputs[i].Copy is null)
                        {
                            var part = target.Slice(
                                offsets[i] + (done * header.SampleBytes), count * header.SampleBytes);
                            types[i].Encode(block.Span[outputs[i].Column..], part, values.Width);
                        }
                        else if (done == 0)
                        {
                            outputs[i].Copy!(records.First + record, target[offsets[i]..offsets[i + 1]]);
                        }
                    }
                }
            }

            return bytes;
        }

        foreach (var bytes in work.Map(
            work.Ranges(header.Records, Math.Max(1, (1 << 16) / offsets[^1]), "Writing"), Encode))
        {
            stream.Write(bytes);
        }
    }

    private static Rented<double> ReadPadded(LazyMatrix rows, long start, int count)
    {
        var block = new Rented<double>(count * rows.Width);
        var present = (int)Math.Clamp(rows.Count - start, 0, count);
        rows.Read(Math.Min(start, rows.Count), block.Span[..(present * rows.Width)]);
        for (var row = present; row < count; row++)
        {
            rows.Read(rows.Count - 1, block.Span.Slice(row * rows.Width, rows.Width));
        }

        return block;
    }

    /// <summary>
    /// A record whose duration the header can state exactly, which needs least padding, nearest a second.
    /// </summary>
    private static (int Samples, string Seconds) ChooseRecord(long count, double rate, int most, Work work)
    {
        var best = Enumerable.Range(1, Math.Max(most, 1024))
            .Select(samples =>
            {
                var seconds = (samples / rate).ToString("0.######", CultureInfo.InvariantCulture);
                seconds = seconds[..Math.Min(seconds.Length, EdfText.NumberWidth)].TrimEnd('.');
                var error = Math.Abs((EdfText.Number(seconds) * rate / samples) - 1);
                return (Samples: samples, Seconds: seconds, Error: error < 1e-12 ? 0 : Math.Max(error, 1e-6));
            })
            .MinBy(record => (
                record.Error,
                (record.Samples - (count % record.Samples)) % record.Samples,
                record.Samples > most,
                Math.Abs(Math.Log(record.Samples / rate))));
        if (best.Error > 1e-3)
        {
            throw new ArgumentException(
                $"An EDF header cannot state a rate of {Mention.Figure(rate)} Hz. Choose another --format.");
        }

        if (best.Error > 1e-6)
        {
            work.Note(
                $"The EDF header states the rate as {Mention.Figure(best.Samples / EdfText.Number(best.Seconds))} Hz.");
        }

        return (best.Samples, best.Seconds);
    }

    /// <summary>
    /// A signal to write: a column of the values, or else bytes that Copy fetches for a given record.
    /// </summary>
    internal sealed record Output(EdfSignal Signal, int Column, Action<long, Span<byte>>? Copy = null);
}

using System.Text;
using nietras.SeparatedValues;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The cells of a text file, split by Sep.</summary>
internal sealed class DelimitedText : CellSource
{
    private readonly ByteSource source;
    private readonly int skipLines;

    private DelimitedText(string name, ByteSource source, Encoding encoding, ReadOptions options, Work work)
        : base(name, RecordingFormat.Csv)
    {
        (this.source, skipLines) = (source, options.SkipLines);
        var separator = options.Separator ?? SeparatorGuess.Of(Sample(Lines(encoding, ',', work), options));
        var head = source.Peek(0, 1 << 16).AsSpan();
        Dialect = new(separator, encoding, head.Contains((byte)'\r') ? "\r\n" : "\n");
        var tail = source.Peek(Math.Max(0, source.Length - 4), 4);
        EndsMidLine =
            !tail.AsSpan().EndsWith(encoding.GetBytes("\n")) && !tail.AsSpan().EndsWith(encoding.GetBytes("\r"));
    }

    public static Recording Load(string name, ByteSource source, ReadOptions options, Work work)
    {
        try
        {
            var encoding = TextEncoding.Detect(name, source, options.Encoding);
            return TableRecording.Load(new DelimitedText(name, source, encoding, options, work), options, work);
        }
        catch (DecoderFallbackException)
        {
            var text = new DelimitedText(name, source, TextEncoding.Legacy, options, work);
            text.Notes.Add($"{name} is not UTF-8, so its names are read as Windows-1252 (--encoding overrides).");
            return TableRecording.Load(text, options, work);
        }
    }

    public override IEnumerable<CellRow> Read(Work work)
    {
        var separator = Dialect!.Separator;
        using var lines = Lines(Dialect.Encoding, separator == ' ' ? ',' : separator, work).GetEnumerator();
        while (lines.MoveNext())
        {
            var first = lines.Current;
            if (first.Line <= skipLines || (separator != ' ' && !first.Raw.Contains('"')))
            {
                yield return first;
                continue;
            }

            var text = first.Raw;
            var row = CellSplitter.Split(first.Line, text, separator) ?? (first.IsMarked ? first : null);
            if (row is null && first.IsLast && EndsMidLine)
            {
                row = first;
            }

            while (row is null)
            {
                text = text.Length < Limits.QuotedCharacters && lines.MoveNext()
                    ? $"{text}\n{lines.Current.Raw}"
                    : throw new RecordingException($"{Place(first.Line)}: a quote opens and never closes. Remove it.");
                row = lines.Current.Raw.Contains('"') ? CellSplitter.Split(first.Line, text, separator) : null;
            }

            yield return lines.Current.IsLast ? row with { IsLast = true } : row;
        }
    }

    public override void Dispose() => source.Dispose();

    private static CellRow Copy(SepReader.Row row, long line)
    {
        var ends = new int[row.ColCount];
        for (int cell = 0, end = -1; cell < ends.Length; cell++)
        {
            ends[cell] = end += row[cell].Span.Length + 1;
        }

        var text = row.Span.ToString();
        return new(line, text, ends, text);
    }

    /// <summary>Each line, split at every separator whatever its quotes.</summary>
    private IEnumerable<CellRow> Lines(Encoding encoding, char separator, Work work)
    {
        var stream = source.AsStream();
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = true,
        };
        var line = 1L;
        using var reader = Bounded(() => options.From(new StreamReader(stream, encoding, false, 1 << 16)));
        Func<bool> next = reader.MoveNext;
        for (var more = Bounded(next); more;)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (line % 256 == 0)
            {
                work.Advance("Reading", stream.Position, stream.Length);
            }

            var row = Copy(reader.Current, line++);
            more = Bounded(next);
            yield return more ? row : row with { IsLast = true };
        }

        T Bounded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (NotSupportedException)
            {
                throw new RecordingException(
                    $"{Place(line)} is longer than the limit of {Limits.LineCharacters} characters. "
                    + "Save the table with a row for each sample, or as .npy.");
            }
        }
    }
}

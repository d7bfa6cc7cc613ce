using System.Text;
using nietras.SeparatedValues;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The cells of a text file, split by Sep.</summary>
internal sealed class DelimitedText : CellSource
{
    private readonly ByteSource source;
    private readonly int skipLines;

    private DelimitedText(string name, ByteSource source, Encoding encoding, ReadOptions options)
        : base(name, RecordingFormat.Csv)
    {
        (this.source, skipLines) = (source, options.SkipLines);
        var separator = options.Separator ?? SeparatorGuess.Of(Sample(Lines(encoding, ',', null), options));
        var head = source.Peek(0, 1 << 16).AsSpan();
        Dialect = new(separator, encoding, head.Contains((byte)'\r') ? "\r\n" : "\n");
    }

    public static Recording Load(string name, ByteSource source, ReadOptions options, Work work)
    {
        try
        {
            var encoding = TextEncoding.Detect(name, source, options.Encoding);
            return TableRecording.Load(new DelimitedText(name, source, encoding, options), options, work);
        }
        catch (DecoderFallbackException)
        {
            var text = new DelimitedText(name, source, TextEncoding.Legacy, options);
            text.Notes.Add($"{name} is not UTF-8, so its names are read as Windows-1252 (--encoding overrides).");
            return TableRecording.Load(text, options, work);
        }
    }

    public override IEnumerable<CellRow> Read(Work? progress = null)
    {
        var separator = Dialect!.Separator;
        using var lines = Lines(Dialect.Encoding, separator == ' ' ? ',' : separator, progress).GetEnumerator();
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
            while (row is null)
            {
                text = text.Length < Limits.QuotedCharacters && lines.MoveNext()
                    ? $"{text}\n{lines.Current.Raw}"
                    : throw new RecordingException($"{Place(first.Line)}: a quote opens and never closes. Remove it.");
                row = lines.Current.Raw.Contains('"') ? CellSplitter.Split(first.Line, text, separator) : null;
            }

            yield return row;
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
    private IEnumerable<CellRow> Lines(Encoding encoding, char separator, Work? progress)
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
        for (Func<bool> next = reader.MoveNext; Bounded(next); line++)
        {
            if (line % 256 == 0)
            {
                progress?.Advance("Reading", stream.Position, stream.Length);
            }

            yield return Copy(reader.Current, line);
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

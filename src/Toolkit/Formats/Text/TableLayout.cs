namespace WaveletIca.Toolkit.Formats;

/// <summary>Where the table is in a file: its width, its heading, and which rows are data.</summary>
internal sealed class TableLayout
{
    private static readonly string[] TotalWords = ["total", "totals", "sum", "grand total", "mean", "average"];

    private readonly CellSource source;
    private readonly TableBody body;
    private readonly bool keepEmptyRows;
    private readonly bool hasExtras;
    private readonly long firstLine;
    private readonly HashSet<string> linesAbove;

    public TableLayout(CellSource source, ReadOptions options, Work work)
    {
        (this.source, keepEmptyRows) = (source, options.SkipMissing);
        var sample = CellSource.Sample(source.Read(work), options);
        var valued = sample.FindAll(row => !IsProse(row) && row.HasValue());
        body = valued.Count > 0 ? new(source, valued, canTranspose: !options.Transpose, work) : throw NoData(sample);
        var start = body.Numeric.Length > 0 ? FindStart(sample, options.HasHeader) : throw NoData(sample);
        var data = sample[start..].FindAll(row => !IsComment(row) && row.HasValue() && !body.IsEvent(row));
        if (data.Count == 0)
        {
            throw NoData(sample[Math.Max(0, start - 1)..]);
        }

        // Events may come before the first sample.
        while (start > 0 && body.IsEvent(sample[start - 1]) && sample[start - 1].StartsWithTime)
        {
            start--;
        }

        var above = sample[..start];
        (firstLine, linesAbove) = (sample[start].Line, [.. above.Select(row => row.Raw)]);
        Width = above.Where(row => row.Filled > 0).TakeLast(HeaderGuess.MostRows)
            .LastOrDefault(body.NamesOptionalColumns)
            ?.Filled ?? body.Width;
        Limits.CheckChannels(source.Name, Width, canTranspose: false);
        hasExtras = source.Dialect is null || body.HasExtras(data, Width);
        Heading = new(source, above, data[0], Width, body.Numeric, options.HasHeader);
        FirstRows = data;
        Marks = DecimalMarks.Of(source, data, Width, options);
        StampOrigins = [.. Enumerable.Range(0, Width).Select(StampOrigin)];
    }

    public int Width { get; }

    public TableHeading Heading { get; }

    public IReadOnlyList<CellRow> FirstRows { get; }

    /// <summary>Each column's decimal mark.</summary>
    public char[] Marks { get; }

    /// <summary>For each column of written dates or times, the ticks of the first.</summary>
    public long?[] StampOrigins { get; }

    /// <summary>Every row, with its role. Totals and notes count as data unless they end the file.</summary>
    public IEnumerable<TableLine> Read(Work work)
    {
        var held = new List<TableLine>();
        foreach (var row in source.Read(work))
        {
            var line = new TableLine(row, RoleOf(row));
            var mayEndTable = line.IsData ? row.Filled == 0 || IsFooter(row) : held.Count > 0;
            if (mayEndTable && held.Count <= Limits.SampleLines)
            {
                held.Add(line);
                continue;
            }

            foreach (var earlier in held)
            {
                yield return earlier;
            }

            held.Clear();
            yield return line;
        }

        foreach (var line in held)
        {
            yield return line.IsData ? line with { Role = LineRole.Aside } : line;
        }
    }

    public string EventText(CellRow row) => body.EventText(row);

    /// <summary>Refuses a row of data whose numbers may not be in their columns.</summary>
    public void CheckWidth(CellRow row)
    {
        if (body.IsShort(row) || (row.Count > Width && !hasExtras && !TableBody.HasWordsBeyond(row, Width)))
        {
            throw new RecordingException(
                $"{source.Place(row.Line)} has {Wording.Count(row.Count, "cell")} where other lines have {body.Width}. "
                + (row.Line == firstLine
                    ? "If it is above the table, pass --skip-lines."
                    : "Mend or remove that line."));
        }
    }

    /// <summary>Marked as a comment beyond doubt, unlike "#N/A" or the label "#3".</summary>
    private static bool IsProse(CellRow row) =>
        row.IsMarked && (row.Count == 1 || row[0] is not ['#', not (' ' or '#'), ..]);

    private static bool IsFooter(CellRow row) =>
        (row[0] is [var initial, ..] && char.IsLetter(initial)
            && TotalWords.Contains(row[0].TrimEnd(':').ToString().ToLowerInvariant()))
        || !row.HasValue();

    private LineRole RoleOf(CellRow row) => row switch
    {
        _ when row.Line < firstLine || IsComment(row) => LineRole.Aside,
        { Filled: 0 } => keepEmptyRows && row.Count == body.Width ? LineRole.Data : LineRole.Aside,
        _ when body.IsEvent(row) => LineRole.Event,
        _ when IsRepeat(row) => LineRole.Repeat,
        { IsLast: true } when row.Line > firstLine && !IsFooter(row)
            && (body.IsShort(row) || (source.EndsMidLine && body.EndsInsideNumber(row))) => LineRole.Cut,
        _ => LineRole.Data,
    };

    private bool IsRepeat(CellRow row) =>
        row[body.Numeric[^1]] is not [(>= '0' and <= '9') or '-', ..] && row.Raw.Length > 0
        && linesAbove.Contains(row.Raw) && !body.IsLikeData(row);

    private bool IsComment(CellRow row) =>
        row.IsMarked
        && (IsProse(row) || row.Count != body.Width || (body.Numeric[0] == 0 && row.Kind(0) != CellKind.Missing));

    private int FindStart(List<CellRow> sample, bool? hasHeader)
    {
        var start = sample.FindIndex(row => !IsComment(row) && body.IsLikeData(row));
        if (start < 0)
        {
            throw NoData(sample);
        }

        // Numbered names can pass for data, and so can a device's settings. The words below them show otherwise.
        var sure = sample.ElementAtOrDefault(start + 1) is { } next && !next.HasValue() && HeaderGuess.IsUnits(next)
            ? start + 1
            : sample.FindIndex(start, row => !IsComment(row) && body.IsSurelyData(row));
        foreach (var limit in (int[])[Math.Max(start, sure), start])
        {
            var names = sample.FindLastIndex(
                limit, row => row.Filled > 0 && !row.IsMarked && !body.HasValue(row) && !body.IsEvent(row));
            if (names >= 0 && (body.CouldBeNames(sample[names]) || HeaderGuess.IsUnits(sample[names])))
            {
                // Below the names, a row with any value is data, however damaged, and no title.
                var first = sample.FindIndex(names, row => !IsComment(row) && body.HasValue(row));
                return first >= 0 ? first + (body.IsCounts(sample[first]) ? 1 : 0) : throw NoData(sample[names..]);
            }
        }

        var isNames = hasHeader is null
            ? HeaderGuess.IsNumbered(sample[start], sample[(start + 1)..], body.Numeric)
            : hasHeader.Value && !sample[..start].Exists(row => row.Count == body.Width);
        return isNames ? start + 1 : start;
    }

    private long? StampOrigin(int column) =>
        FirstRows[0].Kind(column) == CellKind.Text
        && FirstRows.Take(200).All(row => Stamp.Ticks(row[column].ToString()) is not null || row.IsLast)
            ? Stamp.Ticks(FirstRows[0][column].ToString())
            : null;

    private RecordingException NoData(List<CellRow> sample) =>
        new(sample.Count(row => row.Filled > 0) switch
        {
            0 => $"{source.Name} is empty.",
            1 => $"{source.Name} has a header and no rows of numbers.",
            _ => $"{source.Name} has no table of plain numbers in its first {sample.Count} lines; the last of them is "
                + $"{Mention.Quote(sample.FindLast(row => row.Filled > 0)!.Text)}. See --separator and --skip-lines.",
        });
}

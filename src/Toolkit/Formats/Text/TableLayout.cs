namespace WaveletIca.Toolkit.Formats;

/// <summary>Where the table is in a file: its width, its names, and which rows are data.</summary>
internal sealed class TableLayout
{
    private static readonly string[] TotalWords = ["total", "totals", "sum", "grand total", "mean", "average"];

    private readonly CellSource source;
    private readonly bool keepEmptyRows;
    private readonly long firstLine;

    /// <summary>The columns that are mostly numbers near the top of the file.</summary>
    private readonly int[] numeric;

    public TableLayout(CellSource source, ReadOptions options)
    {
        (this.source, keepEmptyRows) = (source, options.SkipMissing);
        var sample = CellSource.Sample(source.Read(), options);
        var valued = sample.FindAll(row => !IsProse(row) && row.HasValue());
        if (valued.Count == 0)
        {
            throw NoData(sample);
        }

        var body = valued.TakeLast(valued.Count < 10 ? 10 : Math.Min(100, valued.Count / 2)).ToList();
        Width = body.GroupBy(row => row.Count).OrderByDescending(group => group.Count()).First().Key;
        Limits.CheckChannels(source.Name, Width, canTranspose: !options.Transpose);
        body = [.. body.Where(row => row.Count == Width).TakeLast(20)];
        numeric = [.. Enumerable.Range(0, Width).Where(cell => body.Sum(row => Vote(row.Kind(cell))) > 0)];
        var start = numeric.Length > 0 ? FindStart(sample, options.HasHeader) : throw NoData(sample);
        var data = sample[start..].FindAll(row => !IsComment(row) && row.HasValue());
        if (data.Count == 0)
        {
            throw NoData(sample[(start - 1)..]);
        }

        firstLine = sample[start].Line;
        Header = options.HasHeader == false ? null : HeaderGuess.Find(source, sample[..start], data[0], Width, numeric);
        if (options.HasHeader is null && Header?.Kind(numeric[^1]) == CellKind.Number)
        {
            source.Notes.Add(
                $"{source.Place(Header.Line)} is taken as the names of the columns (--header no overrides).");
        }

        FirstRows = data;
        Marks = DecimalMarks.Of(source, data, Width, options);
    }

    public int Width { get; }

    public CellRow? Header { get; }

    public IReadOnlyList<CellRow> FirstRows { get; }

    /// <summary>Each column's decimal mark.</summary>
    public char[] Marks { get; }

    /// <summary>Every row, marked as data or not. Totals and notes count as data unless they end the file.</summary>
    public IEnumerable<(CellRow Row, bool IsData)> Read(Work? progress = null)
    {
        var held = new List<(CellRow Row, bool IsData)>();
        foreach (var row in source.Read(progress))
        {
            var blank = row.Filled == 0;
            var aside = row.Line < firstLine || IsComment(row) || (blank && !(keepEmptyRows && row.Count == Width));
            if ((aside && held.Count == 0) || held.Count > Limits.SampleLines || !(aside || blank || IsFooter(row)))
            {
                foreach (var earlier in held)
                {
                    yield return earlier;
                }

                held.Clear();
                yield return (row, !aside);
            }
            else
            {
                held.Add((row, !aside));
            }
        }

        foreach (var (row, _) in held)
        {
            yield return (row, false);
        }
    }

    /// <summary>A row may lack labels at its end, or have empty cells beyond it, but no more than that.</summary>
    public void CheckWidth(CellRow row)
    {
        if (row.Count != Width && (row.Filled > Width || row.Count <= numeric[^1] || source.Dialect?.Separator == ' '))
        {
            throw new RecordingException(
                $"{source.Place(row.Line)} has {Wording.Count(row.Count, "cell")} where other lines have {Width}. "
                + (row.Line == firstLine
                    ? "If it is above the table, pass --skip-lines."
                    : "Mend or remove that line."));
        }
    }

    private static int Vote(CellKind kind) => kind == CellKind.Empty ? 0 : kind == CellKind.Text ? -1 : 1;

    /// <summary>Marked as a comment beyond doubt, unlike "#N/A" or the label "#3".</summary>
    private static bool IsProse(CellRow row) =>
        row.IsMarked && (row.Count == 1 || row[0] is not ['#', not (' ' or '#'), ..]);

    private static bool IsFooter(CellRow row) =>
        (row[0] is [var initial, ..] && char.IsLetter(initial)
            && TotalWords.Contains(row[0].TrimEnd(':').ToString().ToLowerInvariant()))
        || !row.HasValue();

    private bool IsComment(CellRow row) =>
        row.IsMarked && (IsProse(row) || row.Count != Width || (numeric[0] == 0 && row.Kind(0) != CellKind.Missing));

    private bool LooksLikeData(CellRow row)
    {
        if (IsComment(row) || !row.HasValue())
        {
            return false;
        }

        // A row of nothing but numbers is data at any width, so that a ragged first row is refused, not skipped.
        var words = numeric.Count(cell => row.Kind(cell) == CellKind.Text);
        var values = numeric.Count(cell => Vote(row.Kind(cell)) > 0);
        return row.CountOf(CellKind.Text) == 0
            || (row.Count > numeric[^1] && row.Filled <= Width && values > words && 2 * values > numeric.Length);
    }

    private int FindStart(List<CellRow> sample, bool? hasHeader)
    {
        var start = sample.FindIndex(LooksLikeData);
        if (start < 0)
        {
            throw NoData(sample);
        }

        // Below the names, a row with any value is data, however damaged, and no title.
        var names = sample.FindLastIndex(start, row => row.Filled > 0 && !row.IsMarked && !row.HasValue());
        if (names >= 0 && sample[names].Filled > Math.Max(1, numeric[^1]) && sample[names].Filled <= Width)
        {
            return sample.FindIndex(names, row => !IsComment(row) && row.HasValue());
        }

        var isNames = hasHeader is null
            ? HeaderGuess.IsNumbered(sample[start], sample[(start + 1)..], numeric)
            : hasHeader.Value && !sample[..start].Exists(row => row.Count == Width);
        return isNames ? start + 1 : start;
    }

    private RecordingException NoData(List<CellRow> sample) =>
        new(sample.Count(row => row.Filled > 0) switch
        {
            0 => $"{source.Name} is empty.",
            1 => $"{source.Name} has a header and no rows of numbers.",
            _ => $"{source.Name} has no table of plain numbers in its first {sample.Count} lines; the last of them is "
                + $"{Mention.Quote(sample.FindLast(row => row.Filled > 0)!.Text)}. See --separator and --skip-lines.",
        });
}

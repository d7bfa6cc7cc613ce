namespace WaveletIca.Toolkit.Formats;

/// <summary>What a table's ordinary rows are like, and the tests that tell other rows from them.</summary>
internal sealed class TableBody
{
    /// <summary>The rows that stand for all.</summary>
    private const int ModelRows = 20;

    /// <summary>Something seen this often is a habit of the device, and no accident.</summary>
    private const int LeastRepeats = 3;

    /// <summary>Rows of one width are ordinary if they are this share of all.</summary>
    private const double OrdinaryShare = 0.25;

    /// <summary>Columns that devices name and then leave off most rows, or all.</summary>
    private static readonly string[] OptionalWords =
    [
        "comment", "comments", "note", "notes", "remark", "remarks", "event", "events", "elements", "marker",
        "markers", "annotation", "annotations", "start", "increment",
    ];

    private readonly List<CellRow> valued;
    private readonly List<CellRow> model;
    private readonly bool isText;
    private readonly bool isPadded;

    /// <summary>The widths of the wider rows of data beyond the first lines. Finding them takes a pass.</summary>
    private readonly Lazy<HashSet<int>> widerRows;

    /// <summary>The numeric columns that are no clock, counter or constant.</summary>
    private readonly int[] measured;

    /// <summary>For each column, whether most rows fill it.</summary>
    private readonly bool[] dense;

    /// <param name="source">The file.</param>
    /// <param name="valued">Its first rows that hold any value. The later of them are surely below any titles.</param>
    /// <param name="canTranspose">Whether to suggest that for too many columns.</param>
    /// <param name="work">The job.</param>
    public TableBody(CellSource source, List<CellRow> valued, bool canTranspose, Work work)
    {
        widerRows = new(() => [.. source.Read(work).Where(row => row.Line > valued[^1].Line && row.Filled > Width)
            .Where(IsLikeData).Select(row => row.Filled)]);
        (this.valued, isText, isPadded) = (valued, source.Dialect is not null, source.Dialect?.Separator == ' ');
        var late = valued.TakeLast(valued.Count < 10 ? 10 : Math.Min(100, valued.Count / 2)).ToList();

        // Where most rows have extra cells, the shorter rows are still the ordinary ones.
        Width = late.CountBy(row => row.Count)
            .OrderByDescending(pair =>
                late.Count >= ModelRows ? Math.Min(pair.Value, OrdinaryShare * late.Count) : pair.Value)
            .ThenBy(pair => late.Count >= ModelRows ? pair.Key : 0).First().Key;
        Limits.CheckChannels(source.Name, Width, canTranspose);
        model = [.. late.Where(row => row.Count == Width).TakeLast(ModelRows)];
        dense = [.. Enumerable.Range(0, Width)
            .Select(cell => 2 * model.Count(row => !row[cell].IsEmpty) > model.Count)];
        int[] numeric = [.. Enumerable.Range(0, Width).Where(cell => model.Sum(row => Vote(row.Kind(cell))) > 0)];
        Numeric = numeric.Any(cell => dense[cell]) ? Array.FindAll(numeric, cell => dense[cell]) : numeric;
        measured = Array.FindAll(Numeric, Falls);
    }

    /// <summary>The number of cells in an ordinary row.</summary>
    public int Width { get; }

    /// <summary>The columns that hold a number on most rows.</summary>
    public int[] Numeric { get; }

    /// <summary>Whether the row has a value among the table's numbers, and not just beyond them.</summary>
    public bool HasValue(CellRow row) => Enumerable.Range(0, Numeric[^1] + 1).Any(cell => Vote(row.Kind(cell)) > 0);

    /// <summary>
    /// Mostly numbers. A row of nothing else counts at any width, so that a ragged one is not skipped.
    /// </summary>
    public bool IsLikeData(CellRow row)
    {
        var words = Numeric.Count(cell => row.Kind(cell) == CellKind.Text);
        var values = Numeric.Count(cell => Vote(row.Kind(cell)) > 0);
        return row.HasValue() && (row.CountOf(CellKind.Text) == 0
            || (row.Count > Numeric[^1] && (row.Filled <= Width || (words == 0 && HasWordsBeyond(row, Width)))
                && values > words && 2 * values > Numeric.Length));
    }

    /// <summary>With words only where ordinary rows have them, unlike "Samples, 100, 100" above a table.</summary>
    public bool IsSurelyData(CellRow row) =>
        IsLikeData(row) && Enumerable.Range(0, Numeric[^1] + 1)
            .All(cell => row.Kind(cell) != CellKind.Text || model.Exists(other => other.Kind(cell) == CellKind.Text));

    /// <summary>Whether a row's cells reach over the numbers, and no further than the table or its options.</summary>
    public bool CouldBeNames(CellRow row) =>
        row.Filled > Math.Max(1, Numeric[^1]) && (row.Filled <= Width || NamesOptionalColumns(row));

    /// <summary>Whether a row is wider than the ordinary ones by names of columns that those may leave off.</summary>
    public bool NamesOptionalColumns(CellRow row) =>
        row.Filled > Width && !row.IsMarked && !row.HasValue()
        && (valued.Exists(other => other.Line > row.Line && other.Filled == row.Filled && IsLikeData(other))
            || (!isPadded && row.ToStrings()[Width..row.Filled]
                .All(name => new ColumnName(name).Words.Any(OptionalWords.Contains)))
            || (!isPadded && valued.Exists(other => other.Line == row.Line + 1)
                && widerRows.Value.Contains(row.Filled)));

    /// <summary>No measurement, but a message or something in a column that ordinary rows leave empty.</summary>
    public bool IsEvent(CellRow row) =>
        measured.Length > 0 && (IsMessage(row)
            || (row[measured[0]].IsEmpty && Array.TrueForAll(measured, cell => row[cell].IsEmpty)
                && EventText(row).Length > 0));

    /// <summary>The number of samples under each name, with nothing under that of the times.</summary>
    public bool IsCounts(CellRow row) =>
        row[0].IsEmpty && Numeric is [0, _, _, ..] && long.TryParse(row[Numeric[1]], out var count) && count > Width
        && Numeric[1..].All(cell => row[cell].SequenceEqual(row[Numeric[1]]));

    public string EventText(CellRow row) =>
        string.Join(' ', row.ToStrings()
            .Where((text, cell) => text.Length > 0 && (cell >= Width || !dense[cell] || measured.Contains(cell))));

    /// <summary>A row may lack labels at its end, unless spaces part its cells and any of them might be gone.</summary>
    public bool IsShort(CellRow row) => isText && row.Count < Width && (row.Count <= Numeric[^1] || isPadded);

    /// <summary>Whether the row ends in a number that is unfinished, or shorter than every row writes it.</summary>
    public bool EndsInsideNumber(CellRow row)
    {
        var cell = row.Count - 1;
        if (cell != Numeric[^1])
        {
            return false;
        }

        var digits = model.Where(other => other.Line != row.Line).Select(other => Digits(other[cell])).ToList();
        return row[cell].IsEmpty
            || (row[cell] is [.., 'e' or 'E' or '+' or '-' or '.' or '\0']
                && !row[cell].ContainsAnyExcept("0123456789eE+-.,\0"))
            || (row.Kind(cell) == CellKind.Number && digits.Count >= ModelRows - 1
                && digits.TrueForAll(count => count == digits[0]) && Digits(row[cell]).CompareTo(digits[0]) < 0);
    }

    /// <summary>Whether all that a row has beyond some width is words, which cannot be numbers pushed along.</summary>
    public static bool HasWordsBeyond(CellRow row, int width) =>
        Enumerable.Range(width, Math.Max(0, row.Count - width)).All(cell => Vote(row.Kind(cell)) <= 0);

    /// <summary>
    /// Whether extra numbers at the ends of rows are the device's habit: they come at even intervals, or follow
    /// numbers whose points show that no comma has split them.
    /// </summary>
    public bool HasExtras(List<CellRow> data, int width)
    {
        int[] places = [.. Enumerable.Range(0, data.Count).Where(index => data[index].Filled > width)];
        var gaps = places.Zip(places.Skip(1), (a, b) => b - a).CountBy(gap => gap);
        return places.Length >= LeastRepeats
            && (gaps.Any(gap => gap.Key > 1 && gap.Value >= 0.8 * (places.Length - 1))
                || (measured.Length > 0 && places.All(index => measured.All(cell => data[index][cell].Contains('.')))));
    }

    private static int Vote(CellKind kind) => kind == CellKind.Empty ? 0 : kind == CellKind.Text ? -1 : 1;

    /// <summary>Whether a number has a decimal mark, and how many characters follow that or else make it up.</summary>
    private static (bool HasMark, int Count) Digits(ReadOnlySpan<char> number) =>
        (number.ContainsAny('.', ','), number.Length - 1 - number.LastIndexOfAny('.', ','));

    /// <summary>A time, and then words in place of the measurements.</summary>
    private bool IsMessage(CellRow row) =>
        row.Filled < Width && measured[0] > 0 && row[measured[0]] is [var a, var b, ..] && char.IsLetter(a)
        && char.IsLetter(b) && Array.TrueForAll(measured, cell => Vote(row.Kind(cell)) <= 0) && row.StartsWithTime;

    private bool Falls(int cell)
    {
        double[] values = [.. model.Select(row =>
            NumberText.Parse(row[cell], '.', out var value) == CellKind.Number
            || NumberText.Parse(row[cell], ',', out value) == CellKind.Number ? value : double.NaN)];

        // A counter falls once where it wraps.
        return values.Zip(values.Skip(1)).Count(pair => pair.Second < pair.First) > (values.Length < ModelRows ? 0 : 2);
    }
}

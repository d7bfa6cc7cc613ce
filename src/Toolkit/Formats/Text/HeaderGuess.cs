namespace WaveletIca.Toolkit.Formats;

/// <summary>Finds the names of the columns among the lines above a table's data.</summary>
internal static class HeaderGuess
{
    /// <summary>Names, units, groups and the like: a header has no more rows than this.</summary>
    public const int MostRows = 4;

    /// <summary>Fewer numbers than this can fall on a scale by chance.</summary>
    private const int LeastScale = 8;

    /// <summary>What loggers put under the units, to say how each value was made.</summary>
    private static readonly string[] Processings = ["smp", "avg", "min", "max", "tot", "std", "wvc", "tmx", "tmn"];

    /// <summary>
    /// Whether a first row of numbers is a row of names: 0, 1, 2 as pandas writes them, rising whole numbers
    /// above rows that have fractions, or a scale of wavelengths above rows that are none.
    /// </summary>
    public static bool IsNumbered(CellRow row, List<CellRow> below, int[] numeric)
    {
        if (IsScale(row, numeric) && below.Count >= 2 && !below.Take(5).Any(next => IsScale(next, numeric)))
        {
            return true;
        }

        var skip = row.Kind(numeric[0]) == CellKind.Number ? 0 : 1;
        var labels = numeric.Skip(skip).Select(cell => long.TryParse(row[cell], out var label) ? label : -1).ToArray();
        if (labels.Length < 2 || labels[0] < 0 || labels.Zip(labels.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            return false;
        }

        var counts = labels[0] <= 1 && labels[^1] - labels[0] == labels.Length - 1;
        var fractions = below.Count >= 2
            && below.Take(5).All(next => numeric.Skip(1).Any(cell => next[cell].ContainsAny('.', ',')));
        return (counts && (fractions || labels.Length >= 5 || skip == 1)) || (fractions && labels.Length >= 5);
    }

    /// <summary>The row that names the columns, with its cells lined up over them. Null if there is none.</summary>
    public static CellRow? Find(CellSource source, List<CellRow> above, CellRow first, int width, int[] numeric)
    {
        bool Fits(CellRow row) => row.Filled <= width && row.Filled > numeric[^1];

        var rows = above.Where(row => row.Filled > 0).Reverse().Select(row => Uncommented(source, row)).ToList();
        var candidates = rows.SkipWhile(row => !Fits(row) && (row.IsMarked || IsUnits(row)))
            .Take(MostRows).TakeWhile(row => Fits(row) || IsUnits(row)).Where(Fits).ToList();
        if (candidates.Count > 0)
        {
            return candidates.Find(row => !row.IsMarked && !IsUnits(row) && AreDistinct(row, numeric))
                ?? candidates.Find(row => !row.IsMarked && !IsUnits(row))
                ?? candidates.Find(row => !row.IsMarked)
                ?? candidates[0];
        }

        if (rows.FirstOrDefault() is not { IsMarked: false } last || last.HasValue() || last.Raw.StartsWith("sep=")
            || 2 * last.ToStrings().Count(cell => cell.AsSpan().ContainsAny(':', '=')) > last.Filled)
        {
            return null;
        }

        // R writes no name over its column of row names.
        if (last.Count == width - 1 && width > 2 && (first.Kind(0) == CellKind.Text || first[0] is "0" or "1"))
        {
            return CellRow.Of(last.Line, ["", .. last.ToStrings()], last.Raw);
        }

        if (source.Dialect?.Separator == ' ')
        {
            return WithUnitsJoined(last) is var joined && joined.Count == width ? joined : null;
        }

        if (last.Count == width && 2 * last.Filled > width)
        {
            return last;
        }

        var splitDecimals = width == 2 && source.Dialect?.Separator == ',' && !first.Text.Contains('.');
        return last.Line == first.Line - 1 && (last.Filled > 1 || splitDecimals)
            ? throw new RecordingException(
                $"{source.Place(last.Line)} has {Wording.Count(last.Filled, "name")} and the next has {first.Count} "
                + "cells. Mend the header, or pass --header no to ignore it. With decimal commas, give --separator.")
            : null;
    }

    private static bool AreDistinct(CellRow row, int[] numeric) =>
        numeric.Select(cell => row[cell].ToString()).Distinct().Count() == numeric.Length;

    /// <summary>Numbers that go one way in like steps, leaving aside a few columns of other things.</summary>
    private static bool IsScale(CellRow row, int[] numeric)
    {
        double[] values = [.. numeric.Select(cell =>
            NumberText.Parse(row[cell], NumberText.EitherMark, out var value) == CellKind.Number ? value : double.NaN)
            .Where(double.IsFinite)];
        return values.Length >= Math.Max(LeastScale, 0.8 * numeric.Length)
            && (values[^1] - values[0]) / (values.Length - 1) is var step
            && values.Zip(values.Skip(1)).All(pair => (pair.Second - pair.First) / step is > 0.5 and < 1.5);
    }

    /// <summary>
    /// Every cell could be a unit, or most are ones that no column is likely to be named, as A and C are.
    /// </summary>
    public static bool IsUnits(CellRow row)
    {
        static bool IsUnit(string cell) =>
            cell is ['(' or '[', .., ')' or ']'] or "-" or ['-', '-', ..] || UnitText.IsKnown(UnitText.Bare(cell))
            || Processings.Contains(cell.ToLowerInvariant());

        var cells = Array.FindAll(row.ToStrings(), cell => cell.Length > 0);
        return cells.Length > 0
            && (cells.All(IsUnit) || 2 * cells.Count(cell => cell.Length > 1 && IsUnit(cell)) > cells.Length);
    }

    /// <summary>NumPy and gnuplot put the names in a comment.</summary>
    public static CellRow Uncommented(CellSource source, CellRow row) =>
        row.IsMarked && source.Dialect is { } dialect
        && CellSplitter.Split(row.Line, row.Raw.TrimStart().TrimStart('#', '%', '/'), dialect.Separator) is { } bare
            ? bare with { Raw = row.Raw }
            : row;

    /// <summary>Between spaces, "time (s)" is one name.</summary>
    private static CellRow WithUnitsJoined(CellRow row)
    {
        var names = new List<string>();
        foreach (var word in row.ToStrings())
        {
            if (names.Count > 0 && word is ['(' or '[', ..])
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }

        return CellRow.Of(row.Line, names, row.Raw);
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>What the lines above a table's data say of it: names, units and a rate.</summary>
internal sealed class TableHeading
{
    public TableHeading(
        CellSource source, List<CellRow> above, CellRow first, int width, int[] numeric, bool? hasHeader)
    {
        var statements = new Statements(above, source.Dialect?.Separator);
        var listed = statements.Names(width) ?? (first.Filled == width - 1 ? statements.Names(width - 1) : null);
        if (hasHeader != false)
        {
            var rows = above.FindAll(row => row.Line != listed?.Line);
            Header = Arff.Names(above, width)
                ?? (rows.Exists(row => !row.IsMarked && row.Count == width) ? null : listed)
                ?? HeaderGuess.Find(source, rows, first, width, numeric)
                ?? listed;
        }

        if (hasHeader is null && Header?.Kind(numeric[^1]) == CellKind.Number)
        {
            source.Notes.Add(
                $"{source.Place(Header.Line)} is taken as the names of the columns (--header no overrides).");
        }

        Names = NamesOf(Header, width);
        var units = above.Where(row => row.Line != Header?.Line && row.Count > numeric[^1])
            .Select(row => HeaderGuess.Uncommented(source, row)).Where(row => HeaderGuess.IsUnits(row) || IsKeyed(row))
            .MaxBy(row => row.ToStrings().Count(cell => UnitText.IsKnown(UnitText.Bare(cell))));
        UnitsLine = units?.Line;
        Units = [.. Names.Select((name, cell) => UnitIn(units, cell) ?? UnitText.OfName(name))];
        CommonUnit = statements.Unit;

        // An oscilloscope may give the time between samples in a column of its own, under the name Increment.
        var increment = Array.FindIndex(Names, name => name.Equals("Increment", StringComparison.OrdinalIgnoreCase));
        double[] rates = increment >= 0 && units is not null
            && NumberText.Parse(units[increment], NumberText.EitherMark, out var step) == CellKind.Number
            && Statements.RateOfStep(step) is { } rate ? [rate] : statements.Rates;
        Rate = rates is [var only] ? only : null;
        RateDoubt = rates.Length > 1
            ? $"{source.Name} states several rates, {Wording.List([.. rates.Select(Mention.Figure)])} Hz, so none of "
                + "them is used. --rate gives one."
            : null;
    }

    /// <summary>The row of names, with its cells lined up over the columns.</summary>
    public CellRow? Header { get; }

    /// <summary>Empty where a column has none.</summary>
    public string[] Names { get; }

    /// <summary>Empty where a column has none of its own.</summary>
    public string[] Units { get; }

    /// <summary>The line that holds the units, if they have one of their own.</summary>
    public long? UnitsLine { get; }

    /// <summary>The unit of the signals that have none of their own, or nothing.</summary>
    public string CommonUnit { get; }

    public double? Rate { get; }

    /// <summary>Says why there is no <see cref="Rate"/>, if the heading gives more than one.</summary>
    public string? RateDoubt { get; }

    /// <summary>Without the apostrophes that guard a name, or that some programs put around every one.</summary>
    private static string[] NamesOf(CellRow? header, int width)
    {
        string[] names = [.. Enumerable.Range(0, width).Select(cell => header is null ? "" : $"{header[cell]}")];
        var areQuoted = names.All(name => name is "" or ['\'', .., '\'']);
        return Array.ConvertAll(names, name => areQuoted ? UnitText.Bare(name) : $"{CellWriter.Unguard(name)}");
    }

    /// <summary>"Vertical Units, V, V", but not the same for the axis of time.</summary>
    private static bool IsKeyed(CellRow row) =>
        row.Count > 1 && row[0].Contains("unit", StringComparison.OrdinalIgnoreCase) && !row.HasValue()
        && UnitText.IsKnown($"{row[1]}") && UnitText.Seconds($"{row[1]}") is null;

    private static string? UnitIn(CellRow? units, int cell) =>
        units is null || units.Kind(cell) != CellKind.Text || (cell == 0 && IsKeyed(units)) || units[cell][0] == '-'
            ? null
            : UnitText.Bare($"{units[cell]}");
}

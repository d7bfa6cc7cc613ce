namespace WaveletIca.Toolkit.Formats;

/// <summary>Decides each column's decimal mark from cells that can be read only one way.</summary>
internal static class DecimalMarks
{
    public static char[] Of(CellSource source, List<CellRow> rows, int width, ReadOptions options)
    {
        var separator = source.Dialect?.Separator;
        var mayHaveCommas = rows.Exists(row => row.Text.AsSpan().Count(',') > (separator == ',' ? row.Count - 1 : 0));
        if (options.DecimalMark is null && !mayHaveCommas && separator != ',')
        {
            RefuseThousandsPoints(source, rows, width);
        }

        if (options.DecimalMark is not null || !mayHaveCommas)
        {
            // Semicolons usually mean decimal commas, even if the first rows are whole numbers.
            var open = separator == ';' && !rows.Exists(row => row.Text.Contains('.'));
            return new string(options.DecimalMark ?? (open ? NumberText.EitherMark : '.'), width).ToCharArray();
        }

        var votes = new int[width];
        (CellRow Row, int Column)? ambiguous = null;
        foreach (var row in rows)
        {
            for (var column = 0; column < width; column++)
            {
                var point = NumberText.Parse(row[column], '.', out _) == CellKind.Number;
                var comma = NumberText.Parse(row[column], ',', out _) == CellKind.Number;
                votes[column] += point == comma ? 0 : point ? 1 : -1;
                ambiguous ??= point && comma && row[column].Contains(',') ? (row, column) : null;
            }
        }

        if (ambiguous is var (where, cell) && Array.TrueForAll(votes, vote => vote == 0))
        {
            throw Ambiguous(source, where, cell);
        }

        var total = votes.Sum();
        return [.. votes.Select(vote => (vote != 0 ? vote : total) < 0 ? ',' : '.')];
    }

    /// <summary>Cells like 1.192 among cells like 856, and never 0.5 or 1.25, may all be whole numbers.</summary>
    private static void RefuseThousandsPoints(CellSource source, List<CellRow> rows, int width)
    {
        for (var column = 0; column < width; column++)
        {
            if (rows.TrueForAll(row => NumberText.Parse(row[column], ',', out _) != CellKind.Text)
                && rows.FindAll(row => row[column].Contains('.')) is [var first, _, _, ..]
                && rows.Exists(row => row[column].TrimStart('-') is [>= '1' and <= '9', not '.', not '.']))
            {
                throw Ambiguous(source, first, column);
            }
        }
    }

    private static RecordingException Ambiguous(CellSource source, CellRow row, int column) =>
        new($"{source.Place(row.Line, column)}: the mark in {Mention.Quote(row[column])} could be for decimals or for "
            + "thousands. Say which mark is for decimals, with --decimal point or --decimal comma.");
}

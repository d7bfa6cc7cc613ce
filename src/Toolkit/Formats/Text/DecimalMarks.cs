namespace WaveletIca.Toolkit.Formats;

/// <summary>Decides each column's decimal mark from cells that can be read only one way.</summary>
internal static class DecimalMarks
{
    public static char[] Of(CellSource source, List<CellRow> rows, int width, ReadOptions options)
    {
        var separator = source.Dialect?.Separator;
        var mayHaveCommas = rows.Exists(row => row.Text.AsSpan().Count(',') > (separator == ',' ? row.Count - 1 : 0));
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
            throw new RecordingException(
                $"{source.Place(where.Line, cell)}: the comma in {Mention.Quote(where[cell])} could mark decimals or "
                + "thousands. Pass --decimal comma or --decimal point.");
        }

        var total = votes.Sum();
        return [.. votes.Select(vote => (vote != 0 ? vote : total) < 0 ? ',' : '.')];
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>Finds the separator that turns most of a file's characters into numbers.</summary>
internal static class SeparatorGuess
{
    public static char Of(List<CellRow> sample)
    {
        if (sample.FirstOrDefault()?.Raw.Trim('"') is ['s', 'e', 'p', '=', (',' or ';' or '\t' or '|') and var stated])
        {
            return stated;
        }

        string[] lines = [.. sample.Where(row => row.Raw.AsSpan().ContainsAnyInRange('0', '9')).TakeLast(30)
            .Select(row => row.Raw[..Math.Min(row.Raw.Length, 1 << 12)])];
        var (best, score) = (' ', default(Score));
        foreach (var separator in "\t;|,")
        {
            if (Score.Of(lines, separator) is var candidate && candidate.Covered > score.Covered)
            {
                (best, score) = (separator, candidate);
            }
        }

        // Spaces also turn up inside labels and dates, so they must do clearly better than a real separator.
        var spaces = best == ' ' ? default : Score.Of(lines, ' ');
        var better = spaces.Words == 0 ? spaces.Covered > score.Covered
            : best == ',' && spaces.Words <= score.Words && spaces.Covered > 2 * score.Covered;
        return better ? ' ' : best;
    }

    /// <param name="Covered">Characters inside numbers, with one more for each.</param>
    /// <param name="Words">Cells of text, in lines that have numbers too.</param>
    private readonly record struct Score(int Covered, int Words)
    {
        public static Score Of(string[] lines, char separator)
        {
            var (covered, words, split) = (0, 0, 0);
            foreach (var line in lines.Where(line => separator == ' ' || line.Contains(separator)))
            {
                // A long line may have been cut short inside a quoted cell.
                var row = CellSplitter.Split(0, line, separator) ?? CellSplitter.Split(0, line + '"', separator);
                if (row is { Count: > 1 })
                {
                    var (numbers, texts) = (0, 0);
                    for (var cell = 0; cell < row.Count; cell++)
                    {
                        var kind = row.Kind(cell);
                        numbers += kind is CellKind.Number or CellKind.Missing ? row[cell].Length + 1 : 0;
                        texts += kind == CellKind.Text ? 1 : 0;
                    }

                    (covered, words, split) = (covered + numbers, words + (numbers > 0 ? texts : 0), split + 1);
                }
            }

            return 3 * split > lines.Length ? new(covered, words) : default;
        }
    }
}

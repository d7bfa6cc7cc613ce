namespace WaveletIca.Toolkit.Formats;

/// <summary>A row of a table as text.</summary>
/// <param name="Line">Where it starts in the file, from 1.</param>
/// <param name="Text">The cells, with one character between each and the next.</param>
/// <param name="Ends">Where each cell ends in the text.</param>
/// <param name="Raw">The line as it stands in the file.</param>
internal sealed record CellRow(long Line, string Text, int[] Ends, string Raw)
{
    public int Count => Ends.Length;

    /// <summary>Whether it is the last line of a text file.</summary>
    public bool IsLast { get; init; }

    /// <summary>For each cell, whether it stood in quotes. Empty if none did.</summary>
    public bool[] Quoted { get; init; } = [];

    /// <summary>The number of cells up to the last that holds anything.</summary>
    public int Filled
    {
        get
        {
            var count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
            {
                count--;
            }

            return count;
        }
    }

    /// <summary>Starts as a comment does. A label or "#N/A" may start that way too.</summary>
    public bool IsMarked => Raw.AsSpan().TrimStart() is ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..];

    /// <summary>Whether the first cell is a number or a written time.</summary>
    public bool StartsWithTime => Kind(0) == CellKind.Number || Stamp.Ticks($"{this[0]}") is not null;

    /// <summary>A cell without the spaces around it. Past the end of the row, cells are empty.</summary>
    public ReadOnlySpan<char> this[int cell] =>
        cell >= Ends.Length ? [] : Text.AsSpan()[(cell == 0 ? 0 : Ends[cell - 1] + 1)..Ends[cell]].Trim();

    public static CellRow Of(long line, IReadOnlyList<string> cells, string? raw = null)
    {
        var ends = new int[cells.Count];
        for (int i = 0, end = -1; i < ends.Length; i++)
        {
            ends[i] = end += cells[i].Length + 1;
        }

        var text = string.Join('\t', cells);
        return new(line, text, ends, raw ?? text);
    }

    public string[] ToStrings() => [.. Enumerable.Range(0, Count).Select(cell => this[cell].ToString())];

    public CellKind Kind(int cell) => NumberText.Classify(this[cell]);

    public int CountOf(CellKind kind) => Enumerable.Range(0, Count).Count(cell => Kind(cell) == kind);

    /// <summary>Whether any cell is a number, or stands in for one.</summary>
    public bool HasValue()
    {
        for (var cell = Count - 1; cell >= 0; cell--)
        {
            if (Kind(cell) is CellKind.Number or CellKind.Missing)
            {
                return true;
            }
        }

        return false;
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>A table whose lines are channels, turned so that its rows are samples. It is held in memory.</summary>
internal sealed class TransposedCells : CellSource
{
    private readonly CellSource inner;
    private readonly List<CellRow> lines = [];
    private readonly int width;

    public TransposedCells(CellSource inner, ReadOptions options, Work work)
        : base(inner.Name, inner.Format)
    {
        (this.inner, Dialect) = (inner, inner.Dialect);
        Notes.AddRange(inner.Notes);
        var (characters, limit) = (0L, Spool.MemoryBudget / 2);
        foreach (var row in inner.Read(work)
            .Where(row => row.Line > options.SkipLines && row.Filled > 0 && !row.IsMarked))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            lines.Add(row);
            if ((characters += row.Text.Length) > limit || lines.Count > Limits.Channels)
            {
                throw new RecordingException(lines.Count > Limits.Channels
                    ? $"Transposed, {Name} has more than the limit of {Limits.Channels} channels. "
                        + "Leave out --transpose."
                    : $"{Name} is too large to transpose as text (over {limit} characters). Save it as .npy.");
            }
        }

        width = lines.Select(row => row.Count).DefaultIfEmpty().Max();
        if (lines.Find(row => row.Count < width - 1 && 2 * row.CountOf(CellKind.Number) > row.Count) is { } ragged)
        {
            throw new RecordingException(
                $"{inner.Place(ragged.Line)} has {ragged.Count} cells where the longest line has {width}. "
                + "Make them equal.");
        }

        var titles = lines.RemoveAll(row => row.Count < width - 1 || (2 * row.Filled < width && !row.HasValue()));
        if (titles > 0)
        {
            Notes.Add($"Passed over {Wording.Count(titles, "line")} outside the table.");
        }
    }

    public override IEnumerable<CellRow> Read(Work work)
    {
        for (var cell = 0; cell < width; cell++)
        {
            work.Advance("Transposing", cell, width);
            yield return CellRow.Of(cell + 1, [.. lines.Select(line => line[cell].ToString())], raw: "");
        }
    }

    public override string Place(long line, int column) => inner.Place(lines[column].Line, (int)line - 1);

    public override string Place(long line) => $"{Name}, column {line}";

    public override void Dispose() => inner.Dispose();
}

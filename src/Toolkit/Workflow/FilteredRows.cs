namespace WaveletIca.Toolkit.Workflow;

/// <summary>
/// Some rows of a recording, high-passed once into a spool if a cutoff is given, a segment at a time.
/// </summary>
internal sealed class FilteredRows : IDisposable
{
    /// <summary>
    /// The longest gap that the filter bridges, in periods of the cutoff. What it removes is slower than that, and so
    /// near enough to a straight line there.
    /// </summary>
    private const double LongestBridge = 0.25;

    /// <summary>The filter takes a segment's ends to 0, and so would leave next to nothing of fewer rows.</summary>
    private const int ShortestSegment = 8;

    private readonly Spool spool = new();
    private readonly IReadOnlyList<long> cuts;

    private FilteredRows(LazyMatrix rows, RowSubset subset, IReadOnlyList<long> cuts) =>
        (Subset, Gathered, this.cuts) = (subset, subset.Gather(rows), cuts);

    /// <summary>The rows that were chosen, less any in segments too short to filter.</summary>
    public RowSubset Subset { get; private set; }

    /// <summary>Those rows, with nothing between them.</summary>
    public LazyMatrix Gathered { get; private set; }

    /// <summary>Those rows in their places, with gaps between.</summary>
    public LazyMatrix InPlace => Subset.Scatter(Gathered);

    /// <summary>The gathered rows that do not follow the row before them in time.</summary>
    public long[] SegmentStarts => Subset.SegmentStarts(cuts);

    /// <summary>The cutoff over the rate, or null for no filter.</summary>
    public static double? Ratio(double? cutoff, double? rate) =>
        cutoff is null ? null
        : rate is null
            ? throw new ArgumentException("The high-pass needs a sampling rate, and none is known. Give --rate HZ.")
        : cutoff < rate / 2 ? cutoff / rate
        : throw new ArgumentException(
            $"The high-pass must be below half the rate, {Mention.Figure(rate.Value / 2)} Hz.");

    /// <summary>Filters the rows that have no gap, in segments that start at the cuts, which ascend.</summary>
    public static FilteredRows OfWholeRows(
        LazyMatrix rows, double? ratio, Work work, IReadOnlyList<long>? cuts = null) =>
        Of(rows, RowSubset.Where(rows, (_, row) => Gaps.IsWhole(row), work), cuts ?? [], ratio, work);

    /// <param name="rows">The whole matrix.</param>
    /// <param name="subset">The rows to keep. The values of the others play no part.</param>
    /// <param name="cuts">The rows of the whole matrix that the filter must not reach across, ascending.</param>
    /// <param name="ratio">The cutoff over the rate, or null for no filter.</param>
    /// <param name="work">The job.</param>
    public static FilteredRows Of(LazyMatrix rows, RowSubset subset, IReadOnlyList<long> cuts, double? ratio, Work work)
    {
        var result = new FilteredRows(rows, subset, cuts);
        try
        {
            if (ratio is { } cutoff)
            {
                result.Filter(rows, cutoff, work);
            }

            return result;
        }
        catch
        {
            result.Dispose();
            throw;
        }
    }

    public void Dispose() => spool.Dispose();

    /// <summary>
    /// Time runs on through a few missing rows, and starting afresh at each would leave the filter no room to settle.
    /// So it sees a straight line there, which is the same sum of rows in every channel and leaves the mixing as it is.
    /// </summary>
    private void Filter(LazyMatrix rows, double ratio, Work work)
    {
        long[] sorted = [.. cuts];
        bool IsCut(RowRange hole) =>
            Array.BinarySearch(sorted, hole.Start) is var at
            && (at >= 0 || (~at < sorted.Length && sorted[~at] <= hole.End));

        var spans = Subset.Union(Subset.Holes().Where(hole =>
            hole.Start > 0 && hole.End < rows.Count && hole.Count <= LongestBridge / ratio && !IsCut(hole)));
        RowRange[] brief = [.. spans.Segments(cuts).Where(segment => segment.Count < ShortestSegment)];
        (spans, Subset) = (spans.Except(brief), Subset.Except(brief));

        var (input, done, stored) = (Subset.Bridge(rows), 0L, 0L);
        foreach (var segment in spans.Segments(cuts))
        {
            Core.HighPass.apply(
                ratio,
                rows.Width,
                segment.Count,
                rows.BlockRows,
                (row, block) =>
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    input.Read(segment.Start + row, block);
                },
                (row, block) =>
                {
                    work.Advance("Filtering", done += block.Length / rows.Width, 2.0 * spans.Count);
                    spool.Replace((stored + row) * rows.Width, block);
                },
                (row, block) => spool.AsRows(rows.Width).Read(stored + row, block));
            stored += segment.Count;
        }

        var filtered = spool.AsRows(rows.Width).Take(spans.Count);
        Gathered = spans.Count == Subset.Count ? filtered : Subset.Gather(spans.Scatter(filtered));
    }
}

namespace WaveletIca.Toolkit.Workflow;

/// <summary>Some rows of a recording, high-passed once into a spool if a cutoff is given.</summary>
internal sealed class FilteredRows : IDisposable
{
    private readonly Spool spool = new();
    private readonly RowSubset subset;

    private FilteredRows(LazyMatrix rows, RowSubset subset) => (this.subset, Gathered) = (subset, subset.Gather(rows));

    /// <summary>The chosen rows, with nothing between them.</summary>
    public LazyMatrix Gathered { get; private set; }

    /// <summary>The chosen rows in their places, with gaps between.</summary>
    public LazyMatrix InPlace => subset.Scatter(Gathered);

    /// <summary>The cutoff over the rate, or null for no filter.</summary>
    public static double? Ratio(double? cutoff, double? rate) =>
        cutoff is null ? null
        : rate is null
            ? throw new ArgumentException("The high-pass needs a sampling rate, and none is known. Give --rate HZ.")
        : cutoff < rate / 2 ? cutoff / rate
        : throw new ArgumentException(
            $"The high-pass must be below half the rate, {Mention.Figure(rate.Value / 2)} Hz.");

    /// <summary>Filters the rows that have no gap.</summary>
    public static FilteredRows OfWholeRows(LazyMatrix rows, double? ratio, Work work) =>
        Of(rows, RowSubset.Where(rows, (_, row) => Gaps.IsWhole(row), work), ratio, work);

    public static FilteredRows Of(LazyMatrix rows, RowSubset subset, double? ratio, Work work)
    {
        var result = new FilteredRows(rows, subset);
        try
        {
            if (ratio is { } cutoff)
            {
                result.Filter(cutoff, work);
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
    /// A short gap is closed up: treating all channels alike in time leaves their mixing as it is. Across a long one
    /// the drift would make a step, so the filter starts afresh.
    /// </summary>
    private void Filter(double ratio, Work work)
    {
        var (input, width, done) = (Gathered, Gathered.Width, 0L);
        foreach (var (start, count) in subset.Stretches(gap: 0.25 / ratio))
        {
            Core.HighPass.apply(
                ratio,
                width,
                count,
                input.BlockRows,
                (row, rows) =>
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    input.Read(start + row, rows);
                },
                (row, rows) =>
                {
                    work.Advance("Filtering", done += rows.Length / width, 2.0 * input.Count);
                    spool.Replace((start + row) * width, rows);
                },
                (row, rows) => spool.AsRows(width).Read(start + row, rows));
        }

        Gathered = spool.AsRows(width).Take(input.Count);
    }
}

namespace WaveletIca.Toolkit.Workflow;

/// <summary>Picks the components that follow a reference channel, such as an EOG or ECG lead.</summary>
internal static class Resemblance
{
    /// <summary>The least correlation for the best component, and for any other beside it.</summary>
    private const double ForBest = 0.3, ForOthers = 0.5;

    /// <summary>Each source's correlation with a channel, after the high-pass that the model was fitted with.</summary>
    public static double[] Correlations(Projector projector, int channel, Work work)
    {
        ChannelChoice.CheckUsable(projector.Recording, [channel]);
        var reference = Stretched(projector.Recording.ReadRows([channel]), projector.Raw.Count);
        var both = LazyMatrix.Join(projector.Sources(projector.Raw), reference);
        using var filtered = projector.Filtered(both, projector.Model.Preparation?.HighPass, work);
        var likeness = new Core.Likeness(both.Width);
        foreach (var block in filtered.Gathered.Until(work).ReadBlocks())
        {
            likeness.Add(block.Span);
        }

        return likeness.Correlations;
    }

    /// <summary>The components that reach the threshold, the most alike first.</summary>
    public static int[] Pick(double[] correlations, double? threshold)
    {
        CheckThreshold(threshold);
        return [.. Enumerable.Range(0, correlations.Length)
            .OrderByDescending(component => Math.Abs(correlations[component]))
            .Where((component, rank) =>
                Math.Abs(correlations[component]) >= (threshold ?? (rank == 0 ? ForBest : ForOthers)))];
    }

    public static void CheckThreshold(double? threshold)
    {
        if (threshold is not (null or (> 0 and <= 1)))
        {
            throw new ArgumentException("--min-correlation must be above 0 and at most 1.");
        }
    }

    /// <summary>A channel of another rate, taken at the latest sample for each row.</summary>
    public static LazyMatrix Stretched(LazyMatrix column, long count) =>
        column.Count == count ? column : new(1, count, (start, rows) =>
        {
            long At(long row) => (long)((Int128)row * column.Count / count);
            var first = At(start);
            using var block = column.Rent(first, (int)(At(start + rows.Length - 1) - first + 1));
            for (var row = 0; row < rows.Length; row++)
            {
                rows[row] = block.Span[(int)(At(start + row) - first)];
            }
        });
}

namespace WaveletIca.Toolkit.Recordings;

/// <summary>The extent of a column's finite values, and where its first gap is.</summary>
internal readonly record struct ColumnSummary(long Count, double Mean, double Minimum, double Maximum, long? FirstGap)
{
    private static readonly ColumnSummary Empty = new(0, 0, double.PositiveInfinity, double.NegativeInfinity, null);

    public double Peak => Count == 0 ? 0 : Math.Max(-Minimum, Maximum);

    public static ColumnSummary[] Of(LazyMatrix rows, Work work)
    {
        var total = new ColumnSummary[rows.Width];
        Array.Fill(total, Empty);
        foreach (var part in work.MapBlocks(rows, "Measuring", (start, block) => OfBlock(start, block, rows.Width)))
        {
            for (var column = 0; column < total.Length; column++)
            {
                total[column] = total[column].Then(part[column]);
            }
        }

        return total;
    }

    private static ColumnSummary[] OfBlock(long start, ReadOnlySpan<double> block, int width)
    {
        var result = new ColumnSummary[width];
        for (var column = 0; column < width; column++)
        {
            var (count, sum, minimum, maximum, gap) = Empty;
            var origin = double.IsFinite(block[column]) ? block[column] : 0;
            for (var i = column; i < block.Length; i += width)
            {
                var value = block[i];
                if (double.IsFinite(value))
                {
                    count++;
                    sum += value - origin;
                    minimum = value < minimum ? value : minimum;
                    maximum = value > maximum ? value : maximum;
                }
                else
                {
                    gap ??= start + (i / width);
                }
            }

            result[column] = new(count, origin + (sum / Math.Max(1, count)), minimum, maximum, gap);
        }

        return result;
    }

    private ColumnSummary Then(ColumnSummary next) =>
        new(
            Count + next.Count,
            Mean + ((next.Mean - Mean) * ((double)next.Count / Math.Max(1, Count + next.Count))),
            Math.Min(Minimum, next.Minimum),
            Math.Max(Maximum, next.Maximum),
            FirstGap ?? next.FirstGap);
}

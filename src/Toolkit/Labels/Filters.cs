namespace WaveletIca.Toolkit.Labels;

/// <summary>The core's filter, for a stretch that is held in memory as rows by columns.</summary>
internal static class Filters
{
    public static double[] Column(double[,] rows, int column)
    {
        var values = new double[rows.GetLength(0)];
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = rows[row, column];
        }

        return values;
    }

    /// <summary>A copy with no phase shift, given the cutoff over the rate.</summary>
    public static double[,] HighPass(double[,] rows, double ratio)
    {
        var (input, count, width) = (LazyMatrix.Of(rows), rows.GetLength(0), rows.GetLength(1));

        // The filter works on up to as many rows again after the result.
        using var store = new Rented<double>(2 * count * width);
        Core.HighPass.apply(
            ratio,
            width,
            count,
            input.BlockRows,
            input.Read,
            (row, values) => values.CopyTo(store.Span[((int)row * width)..]),
            (row, values) => store.Span.Slice((int)row * width, values.Length).CopyTo(values));
        var result = new double[count, width];
        store.Span[..result.Length].CopyTo(LazyMatrix.Entries(result));
        return result;
    }
}

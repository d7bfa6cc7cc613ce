namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Tells a square wave or a sawtooth that is mixed into other channels from a label or a counter beside them. A source
/// moves the others at the very rows where it steps. A label may go with their level, but not with their steps.
/// </summary>
internal static class SharedSteps
{
    /// <summary>These bound the cost, and are plenty to see a source that matters.</summary>
    private const int MostRows = 1 << 16;

    private const int MostSignals = 64;

    /// <summary>Below this correlation, what shows in a signal is a trigger's crosstalk at most.</summary>
    private const double LeastCorrelation = 0.2;

    /// <summary>
    /// In standard errors, which are taken from the products of the steps themselves: so a few large and unlike jumps,
    /// as between trials laid end to end, prove nothing.
    /// </summary>
    private const double LeastAgreement = 3.5;

    /// <summary>
    /// The rows on each side of a step whose means are compared. More of them average out more noise.
    /// </summary>
    private static readonly int[] Windows = [1, 16];

    /// <summary>Whether a column shows in any of the signals, which have its length.</summary>
    public static bool IsMixedInto(int column, int[] signals, Func<int[], LazyMatrix> read, Work work)
    {
        var all = read([column, .. signals.Take(MostSignals)]);
        var rows = all.Take(Math.Min(all.Count, MostRows)).Until(work).ToArray();
        return Enumerable.Range(1, all.Width - 1).Any(signal =>
        {
            var (x, y) = WholePairs(rows, signal);
            var correlation = Correlation(x, y);
            return Math.Abs(correlation) >= LeastCorrelation
                && Windows.Any(window => double.CopySign(1, correlation) * Agreement(x, y, window) >= LeastAgreement);
        });
    }

    private static (double[] Column, double[] Signal) WholePairs(double[,] rows, int signal)
    {
        int[] whole = [.. Enumerable.Range(0, rows.GetLength(0))
            .Where(row => double.IsFinite(rows[row, 0] + rows[row, signal]))];
        return (Array.ConvertAll(whole, row => rows[row, 0]), Array.ConvertAll(whole, row => rows[row, signal]));
    }

    private static double Correlation(double[] x, double[] y)
    {
        var (meanX, meanY) = (x.Sum() / x.Length, y.Sum() / y.Length);
        double xx = 0, yy = 0, xy = 0;
        for (var row = 0; row < x.Length; row++)
        {
            var (a, b) = (x[row] - meanX, y[row] - meanY);
            (xx, yy, xy) = (xx + (a * a), yy + (b * b), xy + (a * b));
        }

        return xy / Math.Sqrt(xx * yy);
    }

    /// <summary>How surely y moves the way that x steps, in standard errors.</summary>
    private static double Agreement(double[] x, double[] y, int window)
    {
        double sum = 0, squares = 0, steps = 0;
        for (var row = window; row + window <= x.Length; row++)
        {
            var move = 0.0;
            for (var i = 0; i < window; i++)
            {
                move += y[row + i] - y[row - 1 - i];
            }

            var product = (x[row] - x[row - 1]) * move;
            (sum, squares) = (sum + product, squares + (product * product));
            steps += x[row] != x[row - 1] ? 1 : 0;
        }

        // Student's t of the products, as a normal deviate. A few steps count only if they are all alike.
        var spread = Math.Max(0, 1 - (sum * sum / squares / steps));
        return steps > 2 ? double.CopySign(1, sum) * Math.Sqrt(-(steps - 1.5) * Math.Log(spread)) : 0;
    }
}

using static WaveletIca.Toolkit.Export.Decomposition;

namespace WaveletIca.Toolkit.Export;

/// <summary>
/// A decomposition in MNE's form: sources = U P[:k] (K x - mean), for orthonormal rows P, which MNE undoes by
/// transposing them. Let A and W be the mixing and unmixing once each type of sensor is divided by its scale. P[:k]
/// spans A, and U = W P[:k]'. That alone gives our sources only if A W projects at right angles. Where it does not, as
/// when channels were weighted before a reduction, K also applies I + A W - P[:k]' P[:k], which turns what W discards
/// to a right angle with A and leaves A, and so the maps, as they are.
/// </summary>
/// <param name="Whitener">Each channel's scale as one column, or else the square matrix K.</param>
/// <param name="Mean">The mean after the whitener.</param>
/// <param name="Axes">P, channels by channels.</param>
/// <param name="Variances">The modelled variance along each axis.</param>
/// <param name="Unmixing">U, components by components.</param>
internal sealed record MneFactors(
    double[,] Whitener, double[] Mean, double[,] Axes, double[] Variances, double[,] Unmixing)
{
    /// <summary>A projection this near a right angle moves no sample by as much as a float's rounding.</summary>
    private const double RightAngleSlack = 1e-9;

    public bool HasSquareWhitener => Whitener.GetLength(1) > 1;

    /// <param name="model">The decomposition, in SI units.</param>
    /// <param name="types">Channels of one type share a scale.</param>
    public static MneFactors Of(Decomposition model, string[] types)
    {
        var (n, k) = (model.Mixing.GetLength(0), model.Mixing.GetLength(1));
        var ofType = Enumerable.Range(0, n).GroupBy(i => types[i]).ToDictionary(
            group => group.Key,
            group => Math.Sqrt(group.Average(i => Sum(k, j => model.Mixing[i, j] * model.Mixing[i, j]))));
        double[] scales = [.. types.Select(type => ofType[type] > 0 ? ofType[type] : 1)];
        var a = Matrix(n, k, (i, j) => model.Mixing[i, j] / scales[i]);
        var w = Matrix(k, n, (j, i) => model.Unmixing[j, i] * scales[i]);
        var axes = AxesSpanning(a);
        var turn = Matrix(n, n, (i, l) => Sum(k, j => (a[i, j] * w[j, l]) - (axes[j, i] * axes[j, l])));
        var isOblique = k < n && turn.Cast<double>().Any(entry => Math.Abs(entry) > RightAngleSlack);
        var whitener = isOblique
            ? Matrix(n, n, (i, l) => ((i == l ? 1 : 0) + turn[i, l]) / scales[l])
            : Matrix(n, 1, (i, _) => scales[i]);
        var along = Matrix(k, k, (axis, j) => Sum(n, i => axes[axis, i] * a[i, j]));
        return new(
            whitener,
            [.. Enumerable.Range(0, n).Select(i =>
                isOblique ? Sum(n, l => whitener[i, l] * model.Mean[l]) : model.Mean[i] / scales[i])],
            axes,
            [.. Enumerable.Range(0, n).Select(axis => axis < k ? Sum(k, j => along[axis, j] * along[axis, j]) : 0)],
            Matrix(k, k, (j, axis) => Sum(n, i => w[j, i] * axes[axis, i])));
    }

    /// <summary>Orthonormal rows, of which the first span the columns: Householder's reflections, multiplied.</summary>
    private static double[,] AxesSpanning(double[,] columns)
    {
        var (n, k) = (columns.GetLength(0), columns.GetLength(1));
        var both = Matrix(n, k + n, (i, j) => j < k ? columns[i, j] : i == j - k ? 1 : 0);
        for (var step = 0; step < k; step++)
        {
            double[] normal = [.. Enumerable.Range(0, n).Select(i => i < step ? 0 : both[i, step])];
            normal[step] += Math.CopySign(Math.Sqrt(normal.Sum(x => x * x)), normal[step]);
            var square = normal.Sum(x => x * x);
            for (var j = step; j < k + n && square > 0; j++)
            {
                var share = 2 * Sum(n, i => normal[i] * both[i, j]) / square;
                for (var i = step; i < n; i++)
                {
                    both[i, j] -= share * normal[i];
                }
            }
        }

        return Matrix(n, n, (i, j) => both[i, k + j]);
    }

    private static double Sum(int count, Func<int, double> term)
    {
        var sum = 0.0;
        for (var index = 0; index < count; index++)
        {
            sum += term(index);
        }

        return sum;
    }
}

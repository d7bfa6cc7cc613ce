using MathNet.Numerics.LinearAlgebra;

namespace WaveletIca.Toolkit.Labels;

/// <summary>Lays measured positions flat, in the plane of <see cref="Electrodes"/>.</summary>
internal static class FlatHead
{
    /// <summary>Positions thinner than this share of their width lie in one plane, and fit no sphere.</summary>
    private const double Thinnest = 0.05;

    /// <summary>
    /// Each place lies as far from the middle as its position is from the top of the sphere that fits them all. The
    /// equator becomes the ring through Fpz, T7 and Oz.
    /// </summary>
    public static (double X, double Y)[] Of(IReadOnlyList<SensorPosition> positions)
    {
        var centre = Centre(positions);
        return [.. positions.Select(position =>
        {
            var (x, y, z) = (position.X - centre.X, position.Y - centre.Y, position.Z - centre.Z);
            var (fromTop, around) = (Math.Atan2(double.Hypot(x, y), z), Math.Atan2(y, x));
            var radius = Electrodes.Ring * fromTop / (Math.PI / 2);
            return (radius * Math.Cos(around), radius * Math.Sin(around));
        })];
    }

    /// <summary>A sphere's points satisfy |p|² = 2 c·p + k, which is linear in its centre c.</summary>
    private static SensorPosition Centre(IReadOnlyList<SensorPosition> positions)
    {
        var points = Matrix<double>.Build.DenseOfRowArrays(positions.Select(p => new[] { p.X, p.Y, p.Z }));
        var mean = points.ColumnSums() / points.RowCount;
        var offsets = points.MapIndexed((_, axis, value) => value - mean[axis]);
        var spread = offsets.TransposeThisAndMultiply(offsets);
        var sizes = spread.Svd(computeVectors: false).S;
        if (!(sizes[2] > Thinnest * Thinnest * sizes[0]))
        {
            // A flat drawing, or one ring: seen from this far below, its rim is near the equator.
            return new(mean[0], mean[1], mean[2] - (offsets.RowNorms(2).Maximum() / 2));
        }

        var centre = mean + (spread.Solve(offsets.TransposeThisAndMultiply(offsets.PointwisePower(2).RowSums())) / 2);
        return new(centre[0], centre[1], centre[2]);
    }
}

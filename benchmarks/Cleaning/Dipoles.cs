using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace WaveletIca.Benchmarks;

/// <summary>Fits one dipole to a map, by trying every point of a grid through the head and around it.</summary>
internal sealed class Dipoles
{
    /// <summary>The share of a map's variance that a dipole may leave, as is usual for a source in the brain.</summary>
    private const double MostResidual = 0.15;

    /// <summary>In head radii: the farthest that such a source seems to lie, and the farthest that is tried.</summary>
    private const float InTheBrain = 0.7f, Farthest = 1.3f;

    /// <summary>Before and below this corner lie the orbits and the forehead, and below the base the neck.</summary>
    private const float FaceFrom = 0.4f, FaceBelow = 0.35f, Base = -0.2f;

    /// <summary>Grid points in a radius.</summary>
    private const int Steps = 10;

    /// <summary>For each point, an orthonormal basis of the maps that a dipole there can have.</summary>
    private readonly (Vector3 Place, Matrix<double> Basis)[] grid;

    public Dipoles(string[] names)
    {
        var head = new Head(names, new(0), misplacement: 0);
        float[] line = [.. Enumerable.Range(-2 * Steps, 4 * Steps).Select(i => (i + 0.5f) / Steps)];
        Vector3[] axes = [Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ];
        grid = [.. line.SelectMany(x => line.SelectMany(y => line.Select(z => new Vector3(x, y, z))))
            .Where(point => point.Length() < Farthest)
            .Select(point => (point, Matrix<double>.Build
                .DenseOfColumnArrays(axes.Select(axis => Centred(head.Field(axis, point)))).QR().Q))];
    }

    public bool IsFromTheBrain(double[] map)
    {
        var unit = CreateVector.Dense(Centred(map)).Normalize(2);
        double Residual(Matrix<double> basis) => 1 - Math.Pow(basis.TransposeThisAndMultiply(unit).L2Norm(), 2);
        var best = grid.MinBy(point => Residual(point.Basis));
        return Residual(best.Basis) <= MostResidual
            && best.Place.Length() <= InTheBrain
            && best.Place is { Z: > Base } and not { Y: > FaceFrom, Z: < FaceBelow };
    }

    /// <summary>As under the average reference.</summary>
    private static double[] Centred(double[] map)
    {
        var mean = map.Average();
        return [.. map.Select(weight => weight - mean)];
    }
}

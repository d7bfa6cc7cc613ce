using MathNet.Numerics.Distributions;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>The mean Amari error that the asymptotic Cramér-Rao bound allows.</summary>
internal static class CramerRao
{
    private static readonly Dictionary<string, double> Information = Laws.bachJordan().ToDictionary(law => law, Fisher);

    /// <summary>NaN unless every law is one of Bach and Jordan's. The leak of source k into source i is normal, with
    /// variance a_k / (a_i a_k − 1) / n, where a is the Fisher information at unit variance.</summary>
    public static double Error(Trial problem)
    {
        double[] a = [.. problem.Laws.Select(law => Information.GetValueOrDefault(law, double.NaN))];
        var leaks = from i in Enumerable.Range(0, a.Length)
                    from k in Enumerable.Range(0, a.Length)
                    where i != k
                    select 100 * Math.Sqrt(2 / Math.PI / (a[i] - (1 / a[k])) / problem.Samples.GetLength(0));

        return leaks.DefaultIfEmpty(double.NaN).Average();
    }

    private static double Fisher(string law) => law switch
    {
        "a" => Student(3),
        "b" => 2,
        "d" => Student(5),

        // A density with a jump has infinite information.
        "c" or "e" => double.PositiveInfinity,
        "f" => Integrate(x => Laplace.PDF(-1, Math.Sqrt(0.125), x) + Laplace.PDF(1, Math.Sqrt(0.125), x)),
        _ => Integrate(x => Laws.parts(law).Sum(part => part.Item1 * Normal.PDF(part.Item2, part.Item3, x))),
    };

    private static double Student(double freedom) => (freedom + 1) / (freedom + 3) * freedom / (freedom - 2);

    /// <summary>The information times the variance, for a density known up to a factor.</summary>
    private static double Integrate(Func<double, double> density)
    {
        const double Step = 1e-3;
        var grid = Enumerable.Range(-6000, 12001).Select(i => (X: i * Step, F: density(i * Step))).ToArray();
        var mass = grid.Sum(point => point.F);
        var mean = grid.Sum(point => point.X * point.F) / mass;
        var variance = grid.Sum(point => (point.X - mean) * (point.X - mean) * point.F) / mass;
        return variance * grid.Zip(grid[1..], (p, q) => Math.Pow(2 * (Math.Sqrt(q.F) - Math.Sqrt(p.F)) / Step, 2)).Sum() / mass;
    }
}

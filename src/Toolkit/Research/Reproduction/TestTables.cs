using WaveletIca.Core;
using WaveletIca.Core.Paper;
using static WaveletIca.Toolkit.Research.Reproduction.MarkdownTable;

namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>
/// How often the test of independence rejects at the 5% level, when it should not and when it should.
/// </summary>
internal static class TestTables
{
    private const int Permutations = 199;

    public static string Size(Replication study)
    {
        const int Runs = 5000, Samples = 200;
        string[][] nulls =
        [
            ["normal", "normal"],
            ["cauchy", "cauchy"],
            ["rounded", "rounded"],
            ["binary", "binary"],
            ["sparse", "pareto"],
            ["cauchy", "rounded", "uniform"],
        ];
        var table = new MarkdownTable("independent channels", "rejected");
        foreach (var (row, laws) in nulls.Index())
        {
            var pValues =
                study.Repeat(Runs, row, nulls.Length, seed => Test(study, Varying(laws, Samples, new Generator(seed))));
            table.Add(string.Join(", ", laws), Rejected(pValues, 1));
        }

        return "## Size of the test\n\n"
            + $"{study.Runs ?? Runs} samples of {Samples} rows each, {Permutations} permutations, "
            + $"at the 5% level.\n\n{table}";
    }

    public static string Power(Replication study)
    {
        const int Runs = 500;
        (string, int)[] cases =
        [
            ("ring", 50), ("ring", 100),
            ("parabola", 50), ("parabola", 100),
            ("checkerboard", 50), ("checkerboard", 100),
            ("turned square", 200), ("turned square", 400),
            ("line", 100), ("line", 200),
        ];
        var table = new MarkdownTable("shape", "n", "wavelet test", "Pearson", "distance correlation");
        foreach (var (row, (shape, n)) in cases.Index())
        {
            var runs = study.Repeat(Runs, row, cases.Length, seed =>
            {
                var samples = Shapes.dependent(shape, n, new Generator(seed));
                return (
                    Wavelet: Test(study, samples),
                    Pearson: Rivals.pearson(Permutations, 0, samples),
                    Distance: Rivals.distanceCorrelation(Permutations, 0, samples));
            });
            table.Add(
                shape,
                n,
                Rejected(runs.Select(run => run.Wavelet), 0),
                Rejected(runs.Select(run => run.Pearson), 0),
                Rejected(runs.Select(run => run.Distance), 0));
        }

        return "## Power of the test\n\n"
            + $"The share of {study.Runs ?? Runs} samples rejected at the 5% level, each test with "
            + $"{Permutations} permutations.\n\n{table}";
    }

    /// <summary>
    /// A sparse channel can come out all zeros, which the test refuses: such a sample is drawn again.
    /// </summary>
    private static double[,] Varying(string[] laws, int n, Generator random)
    {
        var samples = Shapes.independent(laws, n, random);
        return Cube.columns(samples).All(column => column.Min() < column.Max()) ? samples : Varying(laws, n, random);
    }

    private static double Test(Replication study, double[,] samples) =>
        Independence.Test(samples, new() { Permutations = Permutations, Threads = 1 }, null, study.Cancellation).PValue;

    private static string Rejected(IEnumerable<double> pValues, int decimals) =>
        Percent(pValues.Average(p => p <= 0.05 ? 1.0 : 0.0), decimals);
}

using MathNet.Numerics.Statistics;

namespace WaveletIca.Benchmarks;

/// <summary>Mean Amari errors with default options, every method on the same problems.</summary>
internal static class AccuracyTables
{
    private static readonly Contender[] Others =
        [Contender.SearchAlone, Contender.RefinementAlone, Contender.FastIca, Contender.NumFlat, Contender.Jade, Contender.Infomax];

    public static void Print(int seed)
    {
        Console.WriteLine($"Seeds from {seed}. A count in brackets is runs that failed, which are left out of the mean.");
        string[] titles = ["Sources", "n", "Runs", "WaveletIca", "Target", .. Others.Select(other => other.Name), "Cramér-Rao"];

        Table.Head(titles);
        Random(2, 250, 2000, 4.8);
        Random(2, 1000, 2000, 1.92);
        Random(4, 1000, 300, 1.93);
        Random(4, 4000, 200, 0.91);
        Random(8, 2000, 100, 1.35);
        Random(8, 4000, 60, 0.92);
        Random(16, 4000, 25, 0.94);

        Table.Head(titles);
        Same(2, "uniform", 10_000, 100, 0.20);
        Same(2, "exponential", 10_000, 100, 0.12);
        Row("2 Student (3)", 100, 0.65, next => Trial.Of(["a", "a"], 10_000, next));
        Same(2, "semicircle", 10_000, 100, 0.45);
        Same(2, "pareto", 10_000, 100, 0.10);
        Same(2, "triangular", 10_000, 100, 0.95);
        Same(2, "cauchy", 10_000, 100, 0.06);
        Same(8, "uniform", 5000, 30, 0.35);
        Same(4, "binary", 2000, 50, 0.01);
        Same(4, "sparse", 5000, 50, 0.01);
        Row("2 random laws, 25 outliers", 500, 4.0, next => Trial.Random(2, 1000, next, 25) with { Laws = [] });
        if (Trial.HasRecordings)
        {
            Row("8 sounds", 3, 0.40, next => Trial.Sounds(next));
        }

        void Random(int sources, int rows, int runs, double target) =>
            Row($"{sources} random laws", runs, target, next => Trial.Random(sources, rows, next));

        void Same(int sources, string law, int rows, int runs, double target) =>
            Row($"{sources} {law}", runs, target, next => Trial.Of([.. Enumerable.Repeat(law, sources)], rows, next));

        void Row(string name, int runs, double target, Func<int, Trial> make)
        {
            Trial[] problems = [.. Enumerable.Range(seed, runs).Select(make)];
            seed += runs;
            Table.Row([
                name,
                $"{problems[0].Samples.GetLength(0):N0}",
                $"{runs}",
                Score(Contender.Default, problems),
                $"{target:F2}",
                .. Others.Select(other => Score(other, problems)),
                Table.Figure(problems.Average(CramerRao.Error)),
            ]);
        }
    }

    private static string Score(Contender contender, Trial[] problems)
    {
        if (contender.Solve(problems) is not { } answers)
        {
            return "";
        }

        double[] errors = [.. problems.Zip(answers, (problem, answer) => problem.Error(answer.Unmixing)).Where(double.IsFinite)];
        var mean = errors.Mean();
        var digits = mean >= 10 ? 1 : mean >= 0.2 ? 2 : 3;
        var failed = errors.Length < problems.Length ? $" ({problems.Length - errors.Length})" : "";
        return $"{mean.ToString($"F{digits}")} ± {(errors.StandardDeviation() / Math.Sqrt(errors.Length)).ToString($"F{digits}")}{failed}";
    }
}

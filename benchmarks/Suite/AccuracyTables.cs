namespace WaveletIca.Benchmarks;

/// <summary>Mean Amari errors with default options, every method on the same problems.</summary>
internal static class AccuracyTables
{
    private static readonly Contender[] Others =
        [Contender.SearchAlone, Contender.RefinementAlone, Contender.FastIca, Contender.NumFlat, Contender.Jade, Contender.Infomax];

    public static void Print(int seed)
    {
        Console.WriteLine($"Seeds from {seed}. A count in brackets is runs that failed, which are left out of the mean.");
        string[] titles = ["Sources", "n", "Runs", "WaveletIca", .. Others.Select(other => other.Name), "Cramér-Rao"];

        Table.Head(titles);
        Random(2, 250, 2000);
        Random(2, 1000, 2000);
        Random(4, 1000, 300);
        Random(4, 4000, 200);
        Random(8, 2000, 100);
        Random(8, 4000, 60);
        Random(16, 4000, 25);

        Table.Head(titles);
        Same(2, "uniform", 10_000, 100);
        Same(2, "exponential", 10_000, 100);
        Row("2 Student (3)", 100, next => Trial.Of(["a", "a"], 10_000, next));
        Same(2, "semicircle", 10_000, 100);
        Same(2, "pareto", 10_000, 100);
        Same(2, "triangular", 10_000, 100);
        Same(2, "cauchy", 10_000, 100);
        Same(8, "uniform", 5000, 30);
        Same(4, "binary", 2000, 50);
        Same(4, "sparse", 5000, 50);
        Row("2 random laws, 25 outliers", 500, next => Trial.Random(2, 1000, next, 25) with { Laws = [] });

        void Random(int sources, int rows, int runs) =>
            Row($"{sources} random laws", runs, next => Trial.Random(sources, rows, next));

        void Same(int sources, string law, int rows, int runs) =>
            Row($"{sources} {law}", runs, next => Trial.Of([.. Enumerable.Repeat(law, sources)], rows, next));

        void Row(string name, int runs, Func<int, Trial> make)
        {
            Trial[] problems = [.. Enumerable.Range(seed, runs).Select(make)];
            seed += runs;
            Table.Row([
                name,
                $"{problems[0].Samples.GetLength(0):N0}",
                $"{runs}",
                Contender.Default.Score(problems),
                .. Others.Select(other => other.Score(problems)),
                Table.Figure(problems.Average(CramerRao.Error)),
            ]);
        }
    }
}

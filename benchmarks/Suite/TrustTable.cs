namespace WaveletIca.Benchmarks;

/// <summary>Whether a model's own account of its errors is true.</summary>
internal static class TrustTable
{
    private const int Runs = 300;

    public static void Print(int seed)
    {
        Console.WriteLine($"Seeds from {seed}, {Runs} runs a row.");
        Table.Head("Sources", "n", "95% intervals that cover", "Fits with a Gaussian flag", "Fits that report dependence");
        foreach (var (name, laws, rows) in (IEnumerable<(string, string, int)>)[
            ("4 Gaussian mixtures", "g k n q", 1000),
            ("4 Gaussian mixtures", "g k n q", 10_000),
            ("2 Student (5), 2 Laplace", "d d b b", 5000),
            ("8 smooth laws", "a d h j l m p r", 5000),
            ("2 Laplace, 1 Gaussian", "b b normal", 2000),
            ("2 Laplace, 2 Gaussian", "b b normal normal", 2000),
            ("5 Gaussian", "normal normal normal normal normal", 2000),
            ("2 uniform, which are not smooth", "c c", 5000)])
        {
            var fits = Enumerable.Range(seed, Runs)
                .Select(next => Trial.Of(laws.Split(' '), rows, next))
                .Select(problem => (Trial: problem, Model: Ica.Fit(problem.Samples)))
                .ToArray();
            bool[] covered = [.. fits.SelectMany(fit => fit.Trial.Covered(fit.Model))];

            Table.Row(
                name,
                $"{rows:N0}",
                Table.Percent(covered),
                Table.Percent([.. fits.Select(fit => fit.Model.Diagnostics.NearGaussian.Contains(true))]),
                Table.Percent([.. fits.Select(fit => fit.Model.Diagnostics.DependenceRemains)]));
        }
    }
}

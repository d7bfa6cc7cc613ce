using WaveletIca.Core;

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
                .Select(next => Problem.Of(laws.Split(' '), rows, next))
                .Select(problem => (problem.Mixing, Model: Ica.Fit(problem.Samples)))
                .ToArray();
            bool[] covered = [.. fits.SelectMany(fit => Covered(fit.Model, fit.Mixing!))];

            Table.Row(
                name,
                $"{rows:N0}",
                covered.Length == 0 ? "" : Percent(covered),
                Percent(fits.Select(fit => fit.Model.Diagnostics.NearGaussian.Contains(true))),
                Percent(fits.Select(fit => fit.Model.Diagnostics.DependenceRemains)));
        }
    }

    private static string Percent(IEnumerable<bool> cases) => $"{cases.Average(hit => hit ? 100.0 : 0):F1}%";

    /// <summary>For each ordered pair of unflagged components, whether the true leak is within 1.96 standard errors.</summary>
    private static IEnumerable<bool> Covered(IcaModel model, double[,] mixing)
    {
        var weights = Matrix.multiply(model.Unmixing, mixing);
        var errors = model.Diagnostics.PairStandardErrors;
        var all = Enumerable.Range(0, model.ComponentCount).ToArray();
        int[] source = [.. all.Select(i => all.MaxBy(k => Math.Abs(weights[i, k])))];
        int[] clear = [.. all.Where(i => !model.Diagnostics.NearGaussian[i])];

        return from i in clear
               from k in clear
               where i != k
               select Math.Abs(weights[i, source[k]] / weights[i, source[i]]) < 1.96 * errors[i, k];
    }
}

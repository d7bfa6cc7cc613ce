using System.Reflection;
using System.Runtime.Loader;
using MathNet.Numerics.Statistics;

namespace WaveletIca.Benchmarks;

/// <summary>Warm fits beside those of another build of the library. The two take turns in one process.</summary>
internal static class BaselineTable
{
    public static void Print(string folder)
    {
        Func<double[,], int, double[,]>[] fits =
        [
            new Build(Path.GetFullPath(folder)).Fit,
            (samples, seed) => Ica.Fit(samples, new IcaOptions { Seed = seed }).Unmixing,
        ];

        Table.Head("Problem", "Baseline, ms", "Time over the baseline's", "Amari error: baseline, this build");
        foreach (var (name, draw) in SpeedTables.Problems())
        {
            var draws = Enumerable.Range(1, SpeedTables.Draws).Select(seed => Race(draw(seed), seed)).ToArray();
            string Each(int from, Func<(double[] Seconds, double[] Errors), int, double> figure) => string.Join(
                ", ", Enumerable.Range(from, fits.Length - from).Select(k => Table.Figure(draws.Select(race => figure(race, k)).Median())));

            Table.Row(
                name,
                Table.Figure(1000 * draws.Select(race => race.Seconds[0]).Median()),
                Each(1, (race, k) => race.Seconds[k] / race.Seconds[0]),
                double.IsNaN(draws[0].Errors[0]) ? "" : Each(0, (race, k) => race.Errors[k]));
        }

        (double[] Seconds, double[] Errors) Race(Trial problem, int seed)
        {
            var found = new double[fits.Length][,];
            var seconds = Turns.Medians(seed == 1, [.. fits.Select((fit, k) => (Action)(() => found[k] = fit(problem.Samples, seed)))]);
            return (seconds, [.. found.Select(problem.Error)]);
        }
    }

    /// <summary>The library in a folder, loaded apart from this program's own.</summary>
    private sealed class Build(string folder) : AssemblyLoadContext
    {
        public double[,] Fit(double[,] samples, int seed)
        {
            var library = LoadFromAssemblyName(new AssemblyName("WaveletIca"));
            var type = library.GetType("WaveletIca.IcaOptions")!;
            var options = Activator.CreateInstance(type);
            type.GetProperty("Seed")!.SetValue(options, seed);

            var fit = library.GetType("WaveletIca.Ica")!.GetMethods()
                .Single(method => method.Name == "Fit" && method.GetParameters()[0].ParameterType == typeof(double[,]));
            var model = fit.Invoke(null, [samples, options, null, CancellationToken.None])!;
            return (double[,])model.GetType().GetProperty("Unmixing")!.GetValue(model)!;
        }

        protected override Assembly? Load(AssemblyName name) =>
            name.Name!.StartsWith("WaveletIca", StringComparison.Ordinal) ? LoadFromAssemblyPath(Path.Combine(folder, $"{name.Name}.dll")) : null;
    }
}

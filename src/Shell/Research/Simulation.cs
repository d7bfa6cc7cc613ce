using WaveletIca.Core;

namespace WaveletIca;

/// <summary>Mixed signals whose answer is known. The arrays belong to the caller.</summary>
public sealed class Mixture
{
    internal Mixture(double[,] sources, double[,] mixing, double[,] samples) =>
        (Sources, Mixing, Samples) = (sources, mixing, samples);

    /// <summary>Rows × sources.</summary>
    public double[,] Sources { get; }

    /// <summary>Channels × sources.</summary>
    public double[,] Mixing { get; }

    /// <summary>
    /// Rows × channels: Sources × Mixing^T, apart from any outliers and the centring that comes with them.
    /// </summary>
    public double[,] Samples { get; }
}

/// <summary>Seeded separation problems. A seed gives the same random stream on every version of .NET.</summary>
public static class Simulation
{
    private const int MaxValues = 100_000_000;
    private const int MaxSources = 1024;

    /// <summary>
    /// The names of the laws: words such as "uniform" and "laplace", and the letters a to r of Bach and Jordan's
    /// benchmark. All have unit variance except "cauchy", which has unit median absolute deviation.
    /// </summary>
    public static IReadOnlyList<string> Laws { get; } = Array.AsReadOnly(Core.Laws.names());

    /// <summary>Draws independent sources and mixes them by a random matrix with singular values from 1 to 2.</summary>
    /// <param name="laws">One of <see cref="Laws"/> for each source; at least two.</param>
    /// <param name="sampleCount">The number of rows.</param>
    /// <param name="seed">Decides the sources and the matrix.</param>
    /// <param name="outliers">
    /// If above 0, the mixture is whitened and then this many rows get ±5 in one channel.
    /// </param>
    /// <returns>The sources, the matrix and the mixed samples.</returns>
    /// <exception cref="ArgumentException">A law is unknown, or a count is out of range.</exception>
    public static Mixture Generate(IReadOnlyList<string> laws, int sampleCount, int seed = 0, int outliers = 0)
    {
        ArgumentNullException.ThrowIfNull(laws);
        foreach (var law in laws)
        {
            Require.That(Laws.Contains(law), $"There is no law named '{law}'. The laws are {string.Join(", ", Laws)}.");
        }

        RequireSources(laws.Count);
        Require.That(sampleCount > laws.Count, $"There must be more samples than the {laws.Count} sources.");
        Require.That(
            (long)sampleCount * laws.Count <= MaxValues, $"Samples times sources must be at most {MaxValues}.");
        Require.That(outliers >= 0 && outliers <= sampleCount, "Outliers must be from 0 to the number of samples.");
        var problem = Problems.problem([.. laws], sampleCount, seed, outliers);
        return double.IsFinite(Matrix.maxAbs(problem.Mixing))
            ? new Mixture(problem.Sources, problem.Mixing, problem.Samples)
            : throw new ArgumentException("So few samples cannot be whitened for the outliers. Ask for more samples.");
    }

    /// <summary>
    /// Centres given sources, brings them to unit variance, and mixes them as <see cref="Generate"/> does.
    /// </summary>
    /// <param name="sources">One row for each sample and one column for each source. It is not changed.</param>
    /// <param name="seed">Decides the matrix.</param>
    /// <returns>The standardised sources, the matrix and the mixed samples.</returns>
    /// <exception cref="IcaException">There are fewer than two sources, or one is constant or not finite.</exception>
    public static Mixture Mix(double[,] sources, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(sources);
        RequireSources(CoreCall.Run(() => Core.Paper.Cube.checkedColumns(sources)).Length);
        var standard = Problems.standardise(sources);
        var mixing = Problems.mixing(sources.GetLength(1), new Generator(seed));
        return new Mixture(standard, mixing, Problems.mix(mixing, standard));
    }

    private static void RequireSources(int count) =>
        Require.That(count is >= 2 and <= MaxSources, $"There must be from 2 to {MaxSources} sources.");
}

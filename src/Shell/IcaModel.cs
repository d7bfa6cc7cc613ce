using WaveletIca.Core;

namespace WaveletIca;

/// <summary>A fitted separation: sources = (x − Mean) × Unmixingᵀ. Sources have unit variance and are sorted by the
/// variance that they explain; the largest mixing weight of each is positive.</summary>
/// <remarks>A model is immutable and safe to share between threads. Every array that it returns is a fresh copy, so
/// keep one in a variable to use it in a loop.</remarks>
public sealed partial class IcaModel
{
    private readonly double[] mean;
    private readonly double[,] unmixing;
    private readonly double[,] mixing;
    private readonly double[] explainedVariance;

    /// <summary>Takes ownership of the arrays.</summary>
    internal IcaModel(
        IEnumerable<string> channelNames,
        double[] mean,
        double[,] unmixing,
        double[,] mixing,
        double[] explainedVariance,
        StopReason stopReason,
        int iterations,
        IcaIteration[] trace,
        IcaOptions options,
        IcaDiagnostics diagnostics)
    {
        this.mean = mean;
        this.unmixing = unmixing;
        this.mixing = mixing;
        this.explainedVariance = explainedVariance;
        ChannelNames = Array.AsReadOnly(channelNames.ToArray());
        StopReason = stopReason;
        Iterations = iterations;
        Trace = Array.AsReadOnly(trace);
        ChannelUnits = options.ChannelUnits?.ToList().AsReadOnly();
        Options = options with
        {
            ChannelNames = null,
            ChannelUnits = null,
            SegmentStarts = null,
            RoundingVariance = null,
            TrueMixing = null,
            Threads = null,
        };
        Diagnostics = diagnostics;
    }

    /// <summary>The number of channels that the model takes.</summary>
    public int ChannelCount => mean.Length;

    /// <summary>The number of sources that it gives.</summary>
    public int ComponentCount => unmixing.GetLength(0);

    /// <summary>The name of each channel.</summary>
    public IReadOnlyList<string> ChannelNames { get; }

    /// <summary>The unit of each channel, or "" for one that is not known. Null if the fit was given none.</summary>
    public IReadOnlyList<string>? ChannelUnits { get; }

    /// <summary>The mean of each channel.</summary>
    public double[] Mean => [.. mean];

    /// <summary>Components × channels.</summary>
    public double[,] Unmixing => (double[,])unmixing.Clone();

    /// <summary>Channels × components: column i is how source i appears in the channels.</summary>
    public double[,] Mixing => (double[,])mixing.Clone();

    /// <summary>The share of the channels' total variance that each component explains. The shares add up to what the
    /// components hold together, which is 1 for a full set.</summary>
    public double[] ExplainedVariance => [.. explainedVariance];

    /// <summary>
    /// Whether the fit met its test of convergence. See <see cref="Diagnostics"/> for whether the data suits ICA.
    /// </summary>
    public bool Converged => StopReason == StopReason.Converged;

    /// <summary>Why the fit ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>The iterations that the fit made.</summary>
    public int Iterations { get; }

    /// <summary>The history of the fit.</summary>
    public IReadOnlyList<IcaIteration> Trace { get; }

    /// <summary>
    /// The options that shaped the result: those given, without threads and all that describes the data.
    /// </summary>
    public IcaOptions Options { get; }

    /// <summary>What the fit found in the data, and how far to trust the result.</summary>
    public IcaDiagnostics Diagnostics { get; }

    /// <summary>The sources of some rows. A row with NaN gives NaN.</summary>
    /// <param name="samples">Rows × channels.</param>
    /// <returns>Rows × components.</returns>
    /// <exception cref="IcaException">The number of columns is not <see cref="ChannelCount"/>.</exception>
    public double[,] Transform(double[,] samples) => Apply(samples, "channels", mean, unmixing, new double[ComponentCount]);

    /// <summary>The channels that some sources make. With fewer components than the data's rank this is only the
    /// modelled part; <see cref="Remove"/> keeps the rest.</summary>
    /// <param name="sources">Rows × components.</param>
    /// <returns>Rows × channels.</returns>
    /// <exception cref="IcaException">The number of columns is not <see cref="ComponentCount"/>.</exception>
    public double[,] InverseTransform(double[,] sources) => Apply(sources, "components", new double[ComponentCount], mixing, mean);

    /// <summary>The rows less what some components add to them. All else stays, modelled or not, and removing nothing
    /// returns the same values.</summary>
    /// <param name="samples">Rows × channels.</param>
    /// <param name="components">The components to remove, counted from 0.</param>
    /// <returns>Rows × channels.</returns>
    /// <exception cref="IcaException">The number of columns is not <see cref="ChannelCount"/>.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The model has no such component.</exception>
    public double[,] Remove(double[,] samples, params IEnumerable<int> components)
    {
        var chosen = Chosen(components);
        RequireColumns(samples, ChannelCount, "channels");
        return Linear.remove(CoreCall.Execution(null, null, default), mean, unmixing, mixing, chosen, samples);
    }

    /// <summary>The components, each once and in order.</summary>
    internal int[] Chosen(IEnumerable<int> components)
    {
        ArgumentNullException.ThrowIfNull(components);
        int[] chosen = [.. components.Distinct().Order()];
        foreach (var component in chosen.Where(component => component < 0 || component >= ComponentCount))
        {
            throw new ArgumentOutOfRangeException(
                nameof(components), component, $"Components are numbered from 0 to {ComponentCount - 1}.");
        }

        return chosen;
    }

    private static double[,] Apply(double[,] rows, string columns, double[] shift, double[,] matrix, double[] offset)
    {
        RequireColumns(rows, shift.Length, columns);
        return Linear.apply(CoreCall.Execution(null, null, default), shift, matrix, offset, rows);
    }

    private static void RequireColumns(double[,] rows, int expected, string columns)
    {
        ArgumentNullException.ThrowIfNull(rows);
        if (rows.GetLength(1) != expected)
        {
            throw new IcaException(
                IcaError.WrongShape,
                $"The data has {rows.GetLength(1)} columns, but the model has {expected} {columns}. Give one column for each.");
        }
    }
}

namespace WaveletIca;

/// <summary>What a fit found in the data, and how far its result can be trusted. Every array is a fresh copy.</summary>
public sealed class IcaDiagnostics
{
    private readonly int[] constantChannels;
    private readonly double[,] pairStandardErrors;
    private readonly bool[] nearGaussian;
    private readonly double[,] dependence;
    private readonly double[,] channelDependence;
    private readonly double[]? stability;
    private readonly bool[] reliable = [];

    /// <summary>Takes ownership of the arrays.</summary>
    internal IcaDiagnostics(
        long sampleCount,
        long rowsSetAside,
        int rank,
        int[] constantChannels,
        double[,] pairStandardErrors,
        bool[] nearGaussian,
        double[,] dependence,
        bool dependenceRemains,
        double[,] channelDependence)
    {
        SampleCount = sampleCount;
        RowsSetAside = rowsSetAside;
        Rank = rank;
        DependenceRemains = dependenceRemains;
        this.constantChannels = constantChannels;
        this.pairStandardErrors = pairStandardErrors;
        this.nearGaussian = nearGaussian;
        this.dependence = dependence;
        this.channelDependence = channelDependence;
    }

    /// <summary>The rows given to the fit, with any that it set aside.</summary>
    public long SampleCount { get; }

    /// <summary>The rows left out because they do not follow the mixture that the others do. Means and variances are
    /// over the rest.</summary>
    public long RowsSetAside { get; }

    /// <summary>The dimensions that the channels span above their rounding noise.</summary>
    public int Rank { get; }

    /// <summary>The channels that never change, counted from 0. They have no weight in any component.</summary>
    public int[] ConstantChannels => [.. constantChannels];

    /// <summary>For each component, the amplitude of the other sources expected in it, as a share of its own: the
    /// root sum of squares of its row of <see cref="PairStandardErrors"/>.</summary>
    public double[] StandardErrors => Core.Trust.standardErrors(pairStandardErrors);

    /// <summary>Entry (i, k) is the standard error of the weight of source k in component i, capped at 1. It
    /// allows for rows that resemble their neighbours. For <see cref="IcaMethod.Pairwise"/> and
    /// <see cref="IcaMethod.Joint"/> it is a lower bound.</summary>
    public double[,] PairStandardErrors => (double[,])pairStandardErrors.Clone();

    /// <summary>For each component, whether it is one of two or more that cannot be told apart: their laws are
    /// near Gaussian, and no spectrum or loudness has set them apart. They are arbitrary mixtures of one another.</summary>
    public bool[] NearGaussian => [.. nearGaussian];

    /// <summary>For each component, how closely fresh fits to two halves of the rows give it again: a correlation,
    /// from 0 to 1. Null unless <see cref="IcaOptions.MeasureStability"/> was set.</summary>
    public double[]? Stability
    {
        get => stability is null ? null : [.. stability];
        internal init => stability = value;
    }

    /// <summary>For each component, whether other rows of the same kind can be expected to give it again. It goes by
    /// <see cref="NearGaussian"/>, <see cref="StandardErrors"/> and, if it was measured, <see cref="Stability"/>.</summary>
    public bool[] Reliable
    {
        get => [.. reliable];
        internal init => reliable = value;
    }

    /// <summary>What told the sources apart.</summary>
    public IcaEvidence Evidence { get; internal init; }

    /// <summary>The dependence left between each pair of components, by the wavelet contrast on a sample of rows. It
    /// reads like a correlation: 0 is none beyond chance and 1 is a copy.</summary>
    public double[,] Dependence => (double[,])dependence.Clone();

    /// <summary>Whether some pair's <see cref="Dependence"/> is above 0.1 and far beyond chance, so that the data is
    /// not quite an instantaneous linear mixture of independent sources; or whether there is an
    /// <see cref="Echo"/>.</summary>
    public bool DependenceRemains { get; }

    /// <summary>A delay between two of the 12 largest components, if the middle 4,096 rows show one.</summary>
    public IcaEcho? Echo { get; internal init; }

    /// <summary>The measure of <see cref="Dependence"/> between the channels, before separation.</summary>
    public double[,] ChannelDependence => (double[,])channelDependence.Clone();
}

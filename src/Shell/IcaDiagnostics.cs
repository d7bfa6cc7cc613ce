namespace WaveletIca;

/// <summary>What a fit found in the data, and how far its result can be trusted. Every array is a fresh copy.</summary>
/// <remarks>The standard errors and flags assume independent rows. Neighbouring samples of a real recording are
/// alike, so there the true errors are larger.</remarks>
public sealed class IcaDiagnostics
{
    private readonly int[] constantChannels;
    private readonly double[,] pairStandardErrors;
    private readonly bool[] nearGaussian;
    private readonly double[,] dependence;
    private readonly double[,] channelDependence;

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
    public double[] StandardErrors => Core.Matrix.rowNorms(pairStandardErrors);

    /// <summary>Entry (i, k) is the standard error of the weight of source k in component i, from the Fisher
    /// information, capped at 1. The default method attains it; for the other methods it is a lower bound.</summary>
    public double[,] PairStandardErrors => (double[,])pairStandardErrors.Clone();

    /// <summary>For each component, whether it is one of two or more that are too close to Gaussian to be told apart.
    /// Such components are arbitrary mixtures of one another.</summary>
    public bool[] NearGaussian => [.. nearGaussian];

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

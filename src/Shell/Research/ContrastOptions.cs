namespace WaveletIca;

/// <summary>A way to compute the contrast. All give the same value, to rounding.</summary>
public enum ContrastForm
{
    /// <summary>Whichever of the others is estimated to be quickest.</summary>
    Cheapest = 0,

    /// <summary>An array of all 2^(jd) coefficients.</summary>
    Dense = 1,

    /// <summary>Only the coefficients that some sample touches: for fine levels.</summary>
    Sparse = 2,

    /// <summary>A sum over pairs of samples, in O(n² d): for many channels and few rows.</summary>
    Kernel = 3,
}

/// <summary>How samples are brought into the unit cube.</summary>
public enum ContrastScaling
{
    /// <summary>Each channel is rescaled to [0, 1] by its own range.</summary>
    Range = 0,

    /// <summary>The channels are whitened and put in the cube that <see cref="IcaMethod.Joint"/> uses.</summary>
    Whiten = 1,

    /// <summary>The values are taken as they are, and must lie in [0, 1].</summary>
    None = 2,
}

/// <summary>Choices for <see cref="WaveletContrast.Compute"/>.</summary>
public sealed record ContrastOptions
{
    /// <summary>The wavelet. By default, D4.</summary>
    public Wavelet Wavelet { get; init; } = Wavelet.D4;

    /// <summary>The level j, from 0 to 16. By default, that of <see cref="WaveletContrast.ChooseLevel"/>.</summary>
    public int? Level { get; init; }

    /// <summary>The scaling function is tabulated at steps of 2^-Precision; 0 to 20, by default 10.</summary>
    public int Precision { get; init; } = 10;

    /// <summary>Whether the scaling functions wrap round the ends of [0, 1], as they do by default.</summary>
    public bool Periodised { get; init; } = true;

    /// <summary>How the samples are brought into the unit cube.</summary>
    public ContrastScaling Scaling { get; init; }

    /// <summary>The way to compute the contrast.</summary>
    public ContrastForm Form { get; init; }

    /// <summary>
    /// When set, the coefficients come from a histogram at this finer level, filtered down by the discrete wavelet
    /// transform. That route is dense and reads no table, so <see cref="Precision"/> plays no part.
    /// </summary>
    public int? HistogramLevel { get; init; }

    /// <summary>The most threads to use. By default, one for each processor. It never changes the result.</summary>
    public int? Threads { get; init; }
}

/// <summary>Choices for <see cref="WaveletContrast.Landscape"/>.</summary>
public sealed record LandscapeOptions
{
    /// <inheritdoc cref="ContrastOptions.Wavelet"/>
    public Wavelet Wavelet { get; init; } = Wavelet.D4;

    /// <inheritdoc cref="ContrastOptions.Level"/>
    public int? Level { get; init; }

    /// <inheritdoc cref="ContrastOptions.Precision"/>
    public int Precision { get; init; } = 10;

    /// <inheritdoc cref="ContrastOptions.Periodised"/>
    public bool Periodised { get; init; } = true;

    /// <summary>The number of equal steps from 0° to 90°, up to 100,000. By default, 180.</summary>
    public int Steps { get; init; } = 180;

    /// <summary>The true 2 × 2 mixing matrix, channels × sources, to give the Amari error at each angle.</summary>
    public double[,]? TrueMixing { get; init; }

    /// <inheritdoc cref="ContrastOptions.Threads"/>
    public int? Threads { get; init; }
}

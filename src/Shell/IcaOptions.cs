namespace WaveletIca;

/// <summary>How the sources are sought.</summary>
public enum IcaMethod
{
    /// <summary><see cref="Rows"/>, and then the bands as far as the data bear them out. The most accurate.</summary>
    Auto = 0,

    /// <summary>Jacobi rotations on the wavelet contrast of each pair, with no refinement.</summary>
    Pairwise = 1,

    /// <summary>Barbedor's method as published: steepest descent on the joint contrast. For up to about 8 sources.</summary>
    Joint = 2,

    /// <summary>The pairwise search, then a likelihood refinement on estimated scores. It goes by the sources' laws,
    /// and not by their spectra or loudness.</summary>
    Rows = 3,

    /// <summary><see cref="Rows"/>, and then a refinement that also goes by the sources' spectra and changes of
    /// loudness, in wavelet bands along time, whether or not the data bear it out.</summary>
    Bands = 4,
}

/// <summary>Choices for a fit. The defaults need no tuning, and null leaves a choice to the method.</summary>
public sealed record IcaOptions
{
    /// <summary>The method.</summary>
    public IcaMethod Method { get; init; }

    /// <summary>How many components to keep, after reducing to principal components. By default, the data's rank.</summary>
    public int? Components { get; init; }

    /// <summary>Keep the fewest principal components that hold this share of the variance, above 0 and up to 1.</summary>
    public double? VarianceShare { get; init; }

    /// <summary>The wavelet of the contrast. By default, D4.</summary>
    public Wavelet? Wavelet { get; init; }

    /// <summary>The level j of the contrast, which has 2^j cells a side. The pair search takes 1 to 7, by default 3.</summary>
    public int? Level { get; init; }

    /// <summary>The scaling function is tabulated at steps of 2^-Precision; 1 to 20. By default 10, or 2 in a method
    /// that refines the search's answer.</summary>
    public int? Precision { get; init; }

    /// <summary>For <see cref="IcaMethod.Joint"/>: the sources' Besov smoothness s, which sets the level by 2^j ≈ n^(1/(4s+d)).</summary>
    public double? Smoothness { get; init; }

    /// <summary>For <see cref="IcaMethod.Joint"/>: further descents from random rotations. The lowest contrast wins.</summary>
    public int Restarts { get; init; }

    /// <summary>The most iterations: Newton steps, sweeps or descent steps, according to the method.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>Whether to fit two halves of the rows afresh, for <see cref="IcaDiagnostics.Stability"/>. It takes two
    /// to three times as long, and changes no component.</summary>
    public bool MeasureStability { get; init; }

    /// <summary>Decides which rows the early steps use, and the restarts. The same seed gives the same model.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use. By default, one for each processor. It never changes the result.</summary>
    public int? Threads { get; init; }

    /// <summary>A name for each channel, kept in the model. By default, ch1, ch2 and so on.</summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>The unit of each channel, such as "uV", or "" where it is not known; kept in the model. In a reduction
    /// and in <see cref="IcaModel.ExplainedVariance"/>, channels in one unit keep their proportions, and channels in
    /// different units count equally. By default that is judged from the channels' standard deviations.</summary>
    public IReadOnlyList<string>? ChannelUnits { get; init; }

    /// <summary>For simulations: the true mixing matrix, channels × sources, to score <see cref="IcaModel.Trace"/> by.
    /// The fit itself does not use it.</summary>
    public double[,]? TrueMixing { get; init; }

    /// <summary>The rows, counted from 0, that do not follow the row before them in time: the first after a pause, or
    /// of an epoch or another run. By default the rows are one segment. They may come in any order, and 0 may be among
    /// them. Nothing that depends on the order of the rows reaches across the start of a segment.</summary>
    public IReadOnlyList<long>? SegmentStarts { get; init; }

    /// <summary>The variance of each channel's rounding noise, which is q² / 12 for values stored in steps of q. The
    /// rank is judged against it. By default it is read from the values, which filtered ones no longer show.</summary>
    public IReadOnlyList<double>? RoundingVariance { get; init; }

    /// <summary>Makes the checks of a fit that need no data, so that they can come before any is read.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or two contradict each other.</exception>
    public void Validate() => FitSettings.Check(this);
}

namespace WaveletIca;

/// <summary>Why a fit ended.</summary>
public enum StopReason
{
    /// <summary>The method's own test of convergence was met.</summary>
    Converged = 0,

    /// <summary>The iterations ran out first.</summary>
    IterationLimit = 1,

    /// <summary>No step made progress, although the test of convergence was not met.</summary>
    Stalled = 2,
}

/// <summary>One point of a fit's history. A figure that the method does not have is null.</summary>
/// <param name="Iteration">The iterations made so far.</param>
/// <param name="Contrast">The joint method's contrast.</param>
/// <param name="Residual">The default method's distance from a solution when this round of steps began: the largest
/// step that any pair of components asked for, in standard errors.</param>
/// <param name="AmariError">From 0 to 100, when <see cref="IcaOptions.TrueMixing"/> is given with one column for each
/// component.</param>
public readonly record struct IcaIteration(int Iteration, double? Contrast, double? Residual, double? AmariError);

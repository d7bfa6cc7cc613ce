namespace WaveletIca.Core

/// How much each view counts, and how near a solution the steps must come, in standard errors.
type internal Shares =
    {
        Rows: float
        Bands: float
        Tolerance: float
    }

/// An estimate from both views, with the standard errors of its frame's sources and their memories.
type internal Agreement =
    {
        Estimate: Estimate
        Errors: float[,]
        Memory: float[]
        /// That of the bands, or infinity if they were not asked.
        Misfit: float
    }

/// Steps on which the rows and the bands agree, with fresh scores and scales at each. For every pair the two views'
/// Newton steps are combined by their precisions. Those are only near the truth, so each pair also has a gain, which
/// rises while its steps keep their direction and falls when they turn back.
module internal Combined =

    /// Steps until they are within the tolerance. None if the bands' misfit levels off at an unmixing, of the frame,
    /// that is not `allowed` at that misfit.
    val run:
        control: Control ->
        rows: Passes ->
        bands: BandPasses ->
        shares: Shares ->
        allowed: (float -> float[,] -> bool) ->
        estimate: Estimate ->
            Agreement option

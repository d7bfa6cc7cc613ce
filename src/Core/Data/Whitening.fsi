namespace WaveletIca.Core

/// How many dimensions to keep.
type internal Dimensions =
    | FullRank
    | Exactly of count: int
    | ShareOfVariance of share: float

/// z = Forward (x − Mean) has the identity covariance, and Backward z is the part of x − Mean that it keeps.
type internal Whitening =
    {
        Mean: float[]
        /// Each channel's standard deviation, and 0 for a constant one.
        Scales: float[]
        /// What makes the channels' variances comparable: see Units.
        Weights: float[]
        Forward: float[,]
        Backward: float[,]
        /// The dimensions that the data spans above its rounding noise, whatever number is kept.
        Rank: int
    }

/// Whitening to the numerical rank. The rank is judged on the correlation matrix, so units and offsets do not matter.
module internal Whitening =

    /// The whitening of `rows`, whose moments are given. `sample` is some of them, resident.
    val fit:
        space: Workspace ->
        dimensions: Dimensions ->
        rounding: float[] option ->
        units: string[] option ->
        rows: Rows ->
        sample: Rows ->
        moments: Moments ->
            Whitening

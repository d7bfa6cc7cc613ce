namespace WaveletIca.Core

/// One point of a fit's history. A figure that the method does not have is NaN.
type internal TracePoint =
    {
        Iteration: int
        Contrast: float
        Residual: float
        Amari: float
    }

/// A separation and what is known of it. Sources have unit variance and are sorted by the variance that they explain;
/// the largest mixing weight of each is positive.
type internal Fitted =
    {
        Mean: float[]
        Unmixing: float[,]
        Mixing: float[,]
        ExplainedVariance: float[]
        Ending: Ending
        Iterations: int
        Views: ViewsUsed
        Trace: TracePoint[]
        Rows: int
        RowsSetAside: int
        Rank: int
        ConstantChannels: int[]
        PairErrors: float[,]
        /// The sources that neither law, spectrum nor loudness tells from some other.
        NearGaussian: bool[]
        Stability: float[] option
        Reliable: bool[]
        Dependence: float[,]
        /// Row by row, or across a delay.
        DependenceRemains: bool
        Echo: Echo option
        ChannelDependence: float[,]
    }

module internal Fitted =

    /// Puts a method's answer in the channels' own terms, and judges it. `stability` is given the unmixing of the
    /// whitened rows, last of all.
    val describe:
        method: Method ->
        prepared: Prepared ->
        setAside: int ->
        trace: TracePoint[] ->
        stability: (float[,] -> float[] option) ->
        answer: Answer ->
            Fitted

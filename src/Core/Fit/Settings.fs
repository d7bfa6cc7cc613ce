namespace WaveletIca.Core

/// The shell's IcaMethod has the same names and numbers.
type internal Method =
    | Auto = 0
    | Pairwise = 1
    | Joint = 2
    | Rows = 3
    | Bands = 4

/// What a caller asks of a fit. None leaves the choice to the method.
type internal Settings =
    {
        Method: Method
        Taps: int option
        Level: int option
        Precision: int option
        Smoothness: float option
        Restarts: int
        Dimensions: Dimensions
        Seed: int
        MaxIterations: int option
        /// Channels × sources. With it the trace carries the Amari error.
        TrueMixing: float[,] option
        /// Each channel's rounding noise, for values that no longer show how they were stored.
        RoundingVariance: float[] option
        /// The name of each channel's unit, which is empty where it is not known.
        Units: string[] option
        /// Whether to fit parts of the rows afresh, to see which sources come back.
        MeasureStability: bool
    }

module internal Settings =

    let defaults () : Settings =
        {
            Method = Method.Auto
            Taps = None
            Level = None
            Precision = None
            Smoothness = None
            Restarts = 0
            Dimensions = FullRank
            Seed = 0
            MaxIterations = None
            TrueMixing = None
            RoundingVariance = None
            Units = None
            MeasureStability = false
        }

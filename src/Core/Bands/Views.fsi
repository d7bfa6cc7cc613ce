namespace WaveletIca.Core

/// A symmetric 2 × 2 matrix over the two entries (i, k) and (k, i) of a pair's step.
[<Struct>]
type internal Symmetric =
    {
        First: float
        Second: float
        Cross: float
    }

/// What the rows or the bands say of one pair's step E: it should make Precision × E = Pull.
[<Struct>]
type internal Opinion =
    {
        Precision: Symmetric
        Pull: struct (float * float)
        /// The variance of the pull, as it was measured.
        Spread: Symmetric
    }

/// A view gives its opinion on each pair (i, k) with k < i.
type internal View = int -> int -> Opinion

/// The noise of the rows' equations, measured on stretches, with no assumption that rows are independent.
type internal RowNoise =
    {
        Variance: int -> int -> Symmetric
        /// Each source's E[ψ′] under the scores with which the noise was measured.
        Slopes: float[]
        /// For each source, how many rows say as much of its law as one independent row, if it is Gaussian.
        Memory: float[]
        /// For each pair, how many times the order of the rows inflates the variance of its equations.
        Inflation: float[,]
    }

module internal Views =

    val noise: passes: Passes -> scores: Score[] -> unmixing: float[,] -> RowNoise

    val ofRows: passes: Passes -> scores: Score[] -> noise: RowNoise -> unmixing: float[,] -> View

    val ofBands: sums: BandSums -> View

    /// The step that some views agree on when each counts by its share, and the standard error of each entry.
    val agreed: size: int -> views: (float * View)[] -> float[,] * float[,]

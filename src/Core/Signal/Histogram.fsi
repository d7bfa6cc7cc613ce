namespace WaveletIca.Core.Signal

open System

/// The density and the shape of each column of a stream of rows, for columns of about zero mean and unit variance.
/// The cells divide (-reach, reach) evenly. Values outside count towards the total, and NaN counts for nothing.
type internal Histogram =
    new: columns: int * cells: int * reach: float -> Histogram

    /// Takes the next whole rows.
    member Add: block: ReadOnlySpan<float> -> unit

    /// The middle of each cell.
    member Centres: float[]

    member Density: column: int -> float[]

    /// The standard normal density at the centres.
    member Gaussian: float[]

    /// 0 for a Gaussian, above for heavy tails, below for flat or two-sided laws.
    member ExcessKurtosis: column: int -> float

    /// 0 for a symmetric law, above for a long upper tail.
    member Skewness: column: int -> float

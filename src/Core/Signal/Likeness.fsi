namespace WaveletIca.Core

open System

/// Pearson's correlation of each column with the last one, over rows that arrive in blocks. The updates are
/// Welford's, so an offset costs no digits.
type internal Likeness =
    new: columns: int -> Likeness
    member Add: rows: ReadOnlySpan<float> -> unit

    /// One for each column but the last; 0 where either is constant.
    member Correlations: float[]

namespace WaveletIca.Core.Signal

open System

/// Welch's power spectrum of each column of a stream of rows: the mean periodogram of Hann-windowed segments of
/// `length` rows, at most `rowCount`. They do not overlap and spread over the whole stream, and there are no more than
/// `mostSegments`, so the cost does not grow with the recording.
type internal Spectrum =
    new: columns: int * rowCount: int64 * length: int * mostSegments: int -> Spectrum

    /// Takes the next whole rows.
    member Add: block: ReadOnlySpan<float> -> unit

    /// The distance between frequencies, in cycles a row.
    member Step: float

    /// The power at each multiple of Step, from 0 to half a cycle a row. It sums to the column's mean square.
    member Power: column: int -> float[]

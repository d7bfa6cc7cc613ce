namespace WaveletIca.Core.Signal

open System

/// For each column of a stream of rows, keeps the `length` rows around its largest absolute value.
/// `length` is at most `rowCount`; near either end of the stream the window moves inwards.
type internal PeakWindow =
    new: columns: int * rowCount: int64 * length: int -> PeakWindow

    /// Takes the next whole rows.
    member Add: block: ReadOnlySpan<float> -> unit

    /// The row at which a column's window starts.
    member Start: column: int -> int64

    member Values: column: int -> float[]

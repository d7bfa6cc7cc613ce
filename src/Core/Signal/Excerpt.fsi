namespace WaveletIca.Core.Signal

open System

/// Keeps `length` consecutive rows of a stream, from row `start`, in single precision. Gaps become zero.
type internal Excerpt =
    new: columns: int * start: int64 * length: int -> Excerpt

    /// Takes the next whole rows.
    member Add: block: ReadOnlySpan<float> -> unit

    member Column: column: int -> float[]

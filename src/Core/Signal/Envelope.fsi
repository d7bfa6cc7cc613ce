namespace WaveletIca.Core.Signal

open System

/// The least and the greatest value of each column in equal stretches of a stream of rows. Drawn as a band, they
/// keep every spike, however far the recording is reduced. NaN is a gap, and rows past `rowCount` are ignored.
type internal Envelope =
    new: columns: int * rowCount: int64 * mostStretches: int -> Envelope

    /// Takes the next whole rows.
    member Add: block: ReadOnlySpan<float> -> unit

    /// The least value in each stretch; NaN where it has none.
    member Low: column: int -> float[]

    /// The greatest value in each stretch; NaN where it has none.
    member High: column: int -> float[]

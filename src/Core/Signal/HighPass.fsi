namespace WaveletIca.Core

open System

/// Moves whole rows between a span and a store, from the given row on.
type internal RowTransfer = delegate of first: int64 * rows: Span<float> -> unit

/// A fourth-order Butterworth high-pass over rows, one direction, as two trapezoidal state-variable sections. That
/// form stays exact at cutoffs far below the rate. `ratio` is the cutoff over the rate, below ½.
type internal Butterworth =
    new: ratio: float * channels: int -> Butterworth

    /// Filters the next rows in place: from first to last, or from last to first.
    member Run: rows: Span<float> * backward: bool -> unit

/// A high-pass with no phase shift: the Butterworth filter forwards, then backwards, so the amplitude is halved at the
/// cutoff. Each end is first extended by its point reflection, which continues a drift without a corner.
module internal HighPass =

    /// Filters `count` rows of `input` into a store, `blockRows` at a time, which does not change the result.
    /// The store is written in order, and is used for up to `count` more rows after the result.
    val apply:
        ratio: float ->
        channels: int ->
        count: int64 ->
        blockRows: int ->
        input: RowTransfer ->
        save: RowTransfer ->
        load: RowTransfer ->
            unit

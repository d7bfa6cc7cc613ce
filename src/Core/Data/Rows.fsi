namespace WaveletIca.Core

open System

/// Copies whole rows, from the given one, until the span is full. Several threads may call it at once.
type internal RowCopier = delegate of first: int * target: Span<float> -> unit

/// Shows `length` values where they lie, from the start of the given row.
type internal RowViewer = delegate of first: int * length: int -> ReadOnlySpan<float>

/// Consecutive rows that are in memory, at least until the next slab is asked for.
type internal Slab =
    {
        First: int
        Count: int
        Copy: RowCopier
        /// Spares the copy, for rows that are stored as doubles one after another.
        View: RowViewer option
    }

/// Rows that can be read many times. Every slab but the last holds whole blocks, so a pass meets the same blocks
/// whether the rows are in memory or streamed.
type internal Rows =
    {
        Channels: int
        Slabs: seq<Slab>
        /// One slab that stays valid.
        Resident: bool
        /// The rows that begin a segment, as Segments describes them.
        Starts: int[]
    }

module internal Rows =

    /// The rows of one block: the unit of work for a thread, and of the order in which sums are reduced.
    [<Literal>]
    val Block: int = 2048

    /// Rows in memory, in whatever form `copy` reads.
    val resident: channels: int -> count: int -> copy: RowCopier -> Rows

    /// Rows in memory as doubles, one after another, which passes read in place.
    val viewing: channels: int -> count: int -> view: RowViewer -> Rows

    /// A view of rows that lie one after another.
    val ofArray: channels: int -> values: float[] -> Rows

    /// A view of the rows of a matrix.
    val ofMatrix: samples: float[,] -> Rows

    /// Some of the rows of a slab, one after another.
    val read: channels: int -> slab: Slab -> first: int -> count: int -> float[]

    /// Rows that arrive in pieces of any size, gathered into slabs of a few megabytes.
    val streamed:
        cancellation: Threading.CancellationToken -> channels: int -> pieces: seq<ReadOnlyMemory<float>> -> Rows

    /// The same rows, in segments that begin at `starts`. Every other way of making rows gives one segment.
    val inSegments: starts: int[] -> rows: Rows -> Rows

    /// The same rows, refused if a later reading does not give `count` of them.
    val expecting: count: int -> rows: Rows -> Rows

    /// The rows at ascending `indices`: a view of resident rows, a copy of streamed ones.
    /// Each gap between them ends a segment.
    val pick: indices: int[] -> rows: Rows -> Rows

    /// All of `count` rows but those at ascending `indices`, each of which ends a segment. Nothing is copied.
    val without: execution: Execution -> count: int -> indices: int[] -> rows: Rows -> Rows

    /// Each of `count` rows less the one before it in its segment. So there is one row fewer for each segment.
    val differences: execution: Execution -> count: int -> rows: Rows -> Rows

    /// One row from each of `size` equal stretches of `count` rows, at a place that the seed decides. A sample so
    /// drawn covers the whole recording and does not lock on to a periodic signal.
    val spread: seed: int -> count: int -> size: int -> int[]

namespace WaveletIca.Core

/// Consecutive rows of one segment, transformed on their own. Zeros fill them up to a whole number of times, where a
/// time is one coefficient from each band. Their coefficients begin at Time in their chunk.
type internal Piece = { First: int; Length: int; Time: int }

/// The pieces whose coefficients are in hand together. A scale looks no further than its chunk.
///
/// A chunk lies in tiles, each of which holds TileTimes times of one strip of neighbouring bands, time by time.
/// The tiles of the first times come first, from the lowest strip up.
type internal Chunk =
    {
        Pieces: Piece[]
        Bands: int
        Times: int
    }

module internal Chunks =

    /// The bands in a strip: the widest vector.
    [<Literal>]
    val Strip: int = 16

    [<Literal>]
    val TileTimes: int = 32

    /// Cuts the segments of `count` rows into equal chunks of about `most` rows or fewer. A segment with fewer rows
    /// than there are bands says nothing of them, and is left out.
    val plan: bands: int -> most: int -> count: int -> starts: int[] -> Chunk[]

    val tiles: chunk: Chunk -> int

    /// How many coefficients a tile holds. The rest of it is zero.
    val filled: chunk: Chunk -> tile: int -> int

    /// Where a coefficient lies in one source's line of the first tile, when each tile has this many lines.
    val inline place: lines: int -> bands: int -> time: int -> band: int -> int

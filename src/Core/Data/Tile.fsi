/// A tile holds up to Length samples of several signals, one signal a line, in a buffer that fits the cache.
/// Lines are padded with zeros to a multiple of Step samples, and their number to a multiple of four, so that no
/// kernel has a remainder loop. These are the products on tiles, each beside its scalar twin.
module internal WaveletIca.Core.Tile

open System

/// The samples in a line.
[<Literal>]
val Length: int = 512

/// The distance between lines: not a power of two, which would put every line in the same cache sets.
[<Literal>]
val Stride: int = 528

/// Two of the widest vectors.
[<Literal>]
val Step: int = 32

val paddedLines: lines: int -> int

val paddedCount: count: int -> int

val inline line: tile: nativeptr<'T> -> index: int -> nativeptr<'T>

val inline span: start: nativeptr<'T> -> length: int -> Span<'T>

val reserve<'T when 'T: unmanaged> : arena: Arena -> lines: int -> nativeptr<'T>

/// A matrix laid out for `product`: groups of four rows, each group column by column.
val pack: convert: (float -> 'T) -> matrix: float[,] -> 'T[]

/// target = matrix × source, for a packed matrix with `inputs` columns.
val product:
    width: Width -> packed: 'T[] -> inputs: int -> source: nativeptr<'T> -> target: nativeptr<'T> -> count: int -> unit

val productTwin: matrix: float[,] -> source: float[][] -> float[][]

/// sums[i × paddedLines + k] = line i of left · line k of right. For a tile with itself, only k ≤ i is certain to be set.
val gram:
    width: Width ->
    lines: int ->
    left: nativeptr<'T> ->
    right: nativeptr<'T> ->
    count: int ->
    sums: nativeptr<'T> ->
        unit

val gramTwin: left: float[][] -> right: float[][] -> float[,]

/// Moves between rows and tiles, and between single and double precision.
module internal WaveletIca.Core.Lines

open System

/// Writes `count` rows, less `shift`, as the lines of a tile.
val rowsToTile: width: Width -> rows: nativeptr<float> -> count: int -> shift: float[] -> tile: nativeptr<float> -> unit

/// The same, times `gains`, in single precision.
val rowsToSingles:
    width: Width ->
    rows: nativeptr<float> ->
    count: int ->
    shift: float[] ->
    gains: float[] ->
    tile: nativeptr<float32> ->
        unit

/// Writes the lines of a tile, plus `shift`, as `count` rows.
val tileToRows: tile: nativeptr<float> -> count: int -> shift: float[] -> rows: Span<float> -> unit

/// Rounds a padded line to single precision.
val narrow: source: nativeptr<float> -> target: nativeptr<float32> -> count: int -> unit

/// Adds single-precision values to double-precision totals.
val addWidened: source: nativeptr<float32> -> totals: Span<float> -> unit

/// The sum of a padded line.
val sum: source: nativeptr<float> -> count: int -> float

/// Adds counts to totals, whose length is a multiple of the vector's.
val addCounts: source: nativeptr<int> -> totals: int[] -> unit

/// Each sample's sum of squares over the lines of a padded tile.
val squaredRadii: tile: nativeptr<float> -> lines: int -> count: int -> target: nativeptr<float> -> unit

val widen: source: ReadOnlySpan<float32> -> target: Span<float> -> unit

/// Of a line that starts at `row`, writes the rows that are multiples of `step` to their places in `target`.
val thin: step: int -> row: int -> line: Span<float32> -> target: float32[] -> unit

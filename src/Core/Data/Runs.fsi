/// Samples that keep the order of the rows, because they are made of runs of consecutive rows.
module internal WaveletIca.Core.Runs

/// The rows of `runs` runs of `length`, each in the middle of an equal stretch of `count` rows; or all the rows, if
/// they are no more than that.
val spread: count: int -> runs: int -> length: int -> int[]

/// The rows of a glimpse: one long run in the middle, and as many rows again in short runs on both sides.
val glimpse: count: int -> int[]

/// The length of segment that half of `count` rows reach.
val typicalSegment: count: int -> starts: int[] -> int

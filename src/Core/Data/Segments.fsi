/// A segment is a run of rows that follow each other in time. The segments of some rows are given by their starts:
/// the rows, ascending and above 0, that do not follow the one before. No filter, difference or wavelet crosses one.
module internal WaveletIca.Core.Segments

/// The first row and the length of each segment of `count` rows.
val spans: count: int -> starts: int[] -> (int * int)[]

/// How many of some ascending, distinct values are below `limit`.
val countBelow: limit: int -> values: int[] -> int

/// The starts among the rows at ascending `indices`.
val ofPicked: indices: int[] -> starts: int[] -> int[]

/// The starts among what is left of `count` rows without those at ascending `indices`: each gap ends a segment.
val ofRemaining: count: int -> indices: int[] -> starts: int[] -> int[]

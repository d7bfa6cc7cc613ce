/// Whether other rows give a source again.
module internal WaveletIca.Core.Stability

/// The earlier and the later half of `count` rows. A recording drifts, so these are a harder test than halves that
/// interleave. A half of more than `most` rows is cut down to runs that are spread over it.
val halves: count: int -> most: int -> int[][]

/// For each row of `unmixing`, the least of three correlations: with its best match in `first`, with its best match
/// in `second`, and between those two. All three unmix the same white rows.
val agreement: unmixing: float[,] -> first: float[,] -> second: float[,] -> float[]

/// The agreement of fresh fits to the two halves of a frame's rows. `refit half rows` gives an unmixing of the rows,
/// or None if they cannot be separated, and then nothing is stable.
val measure: refit: (int -> Rows -> float[,] option) -> frame: Frame -> unmixing: float[,] -> float[]

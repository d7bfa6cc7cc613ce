/// How far an unmixing W is from undoing a mixing A, up to order and scale.
module internal WaveletIca.Core.Amari

/// 100 T / (2d(d − 1)) for a square P = W A, where T sums Σ|p| / max|p| − 1 over the rows and the columns.
/// It is 0 for a scaled permutation and at most 100. A line of zeros counts as the worst.
val distance: p: float[,] -> float

/// The distance of W A with each output at unit variance on the samples, which are rows.
val error: unmixing: float[,] -> samples: float[,] -> mixing: float[,] -> float

/// As `error`, with each output at unit median absolute deviation: for sources that have no variance.
val robustError: unmixing: float[,] -> samples: float[,] -> mixing: float[,] -> float

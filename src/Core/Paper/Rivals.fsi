/// The two usual tests of independence for a pair, by permutation, to measure the wavelet test's power against.
module internal WaveletIca.Core.Paper.Rivals

/// Pearson's correlation, two-sided.
val pearson: permutations: int -> seed: int -> samples: float[,] -> float

/// Székely, Rizzo and Bakirov's distance correlation. Its denominator is the same for every order, so the distance
/// covariance gives the same p-value.
val distanceCorrelation: permutations: int -> seed: int -> samples: float[,] -> float

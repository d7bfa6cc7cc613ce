/// How far a separation can be trusted, from the Fisher information of its unit-variance sources. All of it assumes
/// independent rows.
module internal WaveletIca.Core.Trust

/// Entry (i, k) is the standard error of the weight of source k in component i, capped at 1:
/// its square is a_k / (a_i a_k − 1) / n, where a is the information, which is 1 for a Gaussian and more for all else.
val pairErrors: rows: int -> information: float[] -> float[,]

/// The components that cannot be told apart: the largest group whose evidence is all within chance. A single
/// Gaussian source is no such case, as it is found by elimination.
val nearGaussian: evidence: float[] -> bool[]

/// Entry (i, k) is the weight of the first unmixing's source k in the second's match for source i; 0 where i = k.
val leaks: first: float[,] -> second: float[,] -> float[,]

/// The largest squared difference between two unmixings of one frame over any pair of sources, in standard errors of
/// the first. For one pair it is 2 on average if they differ by sampling noise alone.
val disagreement: rows: int -> information: float[] -> first: float[,] -> second: float[,] -> float

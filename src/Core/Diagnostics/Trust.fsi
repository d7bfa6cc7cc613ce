/// How far a separation can be trusted, from what is known of its unit-variance sources.
module internal WaveletIca.Core.Trust

/// Entry (i, k) is the standard error of the weight of source k in component i on independent rows, capped at 1:
/// its square is a_k / (a_i a_k − 1) / n, where a is the information, which is 1 for a Gaussian and more for all else.
val pairErrors: rows: int -> information: float[] -> float[,]

/// The components that cannot be told apart: the largest group whose evidence is all within chance. A single
/// Gaussian source is no such case, as it is found by elimination.
val nearGaussian: evidence: float[] -> bool[]

/// Of the sources whose laws are near Gaussian, those that are also `alike` some other such; and the errors, with 1
/// for each pair of that kind.
val confused: alike: (int[] -> bool[,]) -> errors: float[,] -> nearGaussian: bool[] -> bool[] * float[,]

/// The root sum of squares of each row of the pairs' errors.
val standardErrors: errors: float[,] -> float[]

/// Which sources other rows would give again: by their stability if it was measured, and otherwise by their standard
/// errors, if those suffice. They do not where the model itself is in doubt, as in real EEG.
val reliable: confused: bool[] -> errors: float[,] -> errorsSuffice: bool -> stability: float[] option -> bool[]

/// Entry (i, k) is the weight of the first unmixing's source k in the second's match for source i; 0 where i = k.
val leaks: first: float[,] -> second: float[,] -> float[,]

/// The largest squared difference between two unmixings of one frame over any pair of sources, in standard errors of
/// the first. For one pair it is 2 on average if they differ by sampling noise alone.
val disagreement: rows: int -> information: float[] -> first: float[,] -> second: float[,] -> float

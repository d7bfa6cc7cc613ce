/// Tells whether two sources differ in spectrum or in loudness.
module internal WaveletIca.Core.Alike

/// For some of the sources of an unmixing, whether each pair is alike. They differ if the ratio of their scales
/// foretells the ratio of their coefficients. No scale looks at its own coefficient, so noise alone foretells nothing.
val among: scales: Scales -> unmixing: float[,] -> sources: int[] -> bool[,]

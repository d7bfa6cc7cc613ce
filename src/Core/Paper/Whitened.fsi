/// A fit's whitening, turned for the commands that show the contrast of given channels.
module internal WaveletIca.Core.Paper.Whitened

open WaveletIca.Core

/// The centred white samples nearest to the standardised channels, and the matrix that gives them. Each output thus
/// stays with its channel, and data that is white already is only centred.
val ofSamples: samples: float[,] -> float[,] * float[,]

/// The white samples in the cube of the joint method.
val points: execution: Execution -> samples: float[,] -> Points

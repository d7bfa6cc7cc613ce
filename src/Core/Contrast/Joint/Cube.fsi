/// Samples, which are rows, brought into the unit cube.
module internal WaveletIca.Core.Paper.Cube

open WaveletIca.Core

val columns: samples: float[,] -> float[][]

/// The columns of at least two rows of at least two channels, all finite and none constant.
val checkedColumns: samples: float[,] -> float[][]

/// Each channel rescaled to [0, 1] by its own range.
val rescaled: samples: float[,] -> Points

/// The samples as they are, which must be in the cube.
val asGiven: samples: float[,] -> Points

/// (rank − ½) / n for each value. Equal values share their mean rank.
val ranks: column: float[] -> float[]

/// The function W ↦ the points ½ + W x / 2R, for centred samples x whose greatest length is R. That one cube holds
/// every rotation. Rescaling each output by its own range would join its two edges in a periodised contrast, which
/// then barely sees a small turn of a square. A call overwrites the points of the last.
val turner: execution: Execution -> centred: float[,] -> (float[,] -> Points)

/// The paper's other route to the coefficients: a fine histogram, brought down by the low-pass half of the discrete
/// wavelet transform. Arrays are as in Dense.
module internal WaveletIca.Core.Paper.Filtering

open WaveletIca.Core

/// From the coefficients on `fine` to those one level below on `coarse`, whose filter is h.
val coarsen: h: float[] -> fine: Grid -> coarse: Grid -> d: int -> joint: float[] -> float[]

/// The contrast on `grid`, from a histogram of 2^histogramLevel bins along each axis, at a level above the grid's.
val contrast: execution: Execution -> grid: Grid -> histogramLevel: int -> points: Points -> float

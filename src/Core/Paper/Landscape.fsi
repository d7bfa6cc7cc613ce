/// The contrast of two whitened channels against the angle that they are turned by.
module internal WaveletIca.Core.Paper.Landscape

open WaveletIca.Core

type Point =
    {
        Degrees: float
        Contrast: float
        Error: float option
    }

/// steps + 1 points from 0° to 90°, which is one period up to the order and signs of the outputs. With the true mixing
/// each has the Amari error too.
val scan:
    grid: Grid ->
    precision: int ->
    steps: int ->
    mixing: float[,] option ->
    execution: Execution ->
    samples: float[,] ->
        Point[]

/// A fitted model applied to rows, in double precision.
module internal WaveletIca.Core.Linear

/// Each row x becomes matrix (x − shift) + offset.
val apply:
    execution: Execution -> shift: float[] -> matrix: float[,] -> offset: float[] -> samples: float[,] -> float[,]

/// The rows less the part that the chosen components make. A channel that they do not reach keeps its exact values.
val remove:
    execution: Execution ->
    mean: float[] ->
    unmixing: float[,] ->
    mixing: float[,] ->
    chosen: int[] ->
    samples: float[,] ->
        float[,]

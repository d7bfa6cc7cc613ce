/// Small dense matrices as float[,]. Factorisations are Math.NET's; the product is ours, as it runs every iteration.
module internal WaveletIca.Core.Matrix

open System

val rows: a: float[,] -> int

val columns: a: float[,] -> int

/// The entries in row order, sharing the matrix's memory.
val entries: a: float[,] -> Span<float>

val zero: height: int -> width: int -> float[,]

val inline init: height: int -> width: int -> [<InlineIfLambda>] entry: (int -> int -> float) -> float[,]

val identity: size: int -> float[,]

val transpose: a: float[,] -> float[,]

val scale: factor: float -> a: float[,] -> float[,]

/// target += factor source, over the length of source.
val accumulate: target: Span<float> -> factor: float -> source: ReadOnlySpan<float> -> unit

/// target += factor b.
val addInto: target: float[,] -> factor: float -> b: float[,] -> unit

/// a + factor b.
val addScaled: a: float[,] -> factor: float -> b: float[,] -> float[,]

val multiply: a: float[,] -> b: float[,] -> float[,]

/// The product of a matrix and a column vector.
val apply: a: float[,] -> x: float[] -> float[]

/// The sum of the products of matching entries.
val dot: a: float[,] -> b: float[,] -> float

/// The largest absolute entry; NaN if any entry is NaN.
val maxAbs: a: float[,] -> float

val inverse: a: float[,] -> float[,]

val determinant: a: float[,] -> float

/// The eigenvalues of a symmetric matrix, largest first, and the unit eigenvectors as rows.
val symmetricEigen: a: float[,] -> float[] * float[,]

/// The length of each row.
val rowNorms: a: float[,] -> float[]

/// Each row divided by its length.
val unitRows: a: float[,] -> float[,]

/// (A Aᵀ)^(−1/2) A. A direction that A has all but lost is left short.
val nearestOrthogonal: a: float[,] -> float[,]

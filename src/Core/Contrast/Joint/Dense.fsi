/// The contrast from an array of all Size^d coefficients, in row-major order. A coefficient here is the mean over the
/// points of Π φ(2^j t_l − k_l), so that they sum to 1.
module internal WaveletIca.Core.Paper.Dense

open WaveletIca.Core

/// The most coefficients in one array: 256 MB.
[<Literal>]
val MaxCoefficients: float = 33554432.0

/// The function from points to their coefficients. It may be called again, and from several threads.
val projector: width: Width -> basis: Basis -> layout: Layout -> (Execution -> Points -> float[])

/// The coefficients of each axis alone. The translates sum to 1, so these are sums of the joint coefficients.
val marginals: size: int -> d: int -> joint: float[] -> float[][]

/// The tensor product of vectors, in row-major order.
val product: factors: float[][] -> float[]

/// 2^(jd) Σ (joint − Π marginals)².
val contrastOf: grid: Grid -> d: int -> joint: float[] -> float

/// The contrast, by the cheapest layout at this vector width.
val contrast: width: Width -> execution: Execution -> basis: Basis -> points: Points -> float

/// The scalar twin of `contrast`.
val contrastScalar: execution: Execution -> basis: Basis -> points: Points -> float

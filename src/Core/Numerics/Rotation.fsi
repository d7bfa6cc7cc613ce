/// SO(d), the matrices with W Wᵀ = I and determinant 1. A tangent vector at W is S W with S skew, and the geodesic
/// along it is t ↦ expm(t S) W.
module internal WaveletIca.Core.Rotation

/// The matrix exponential, to rounding. It takes one product at norm 8e-6, three at 0.017, six at 0.8, and one more
/// for each doubling after that.
val expm: a: float[,] -> float[,]

/// (A − Aᵀ) / 2, the nearest skew matrix.
val skewPart: a: float[,] -> float[,]

/// expm(step S) W: from W along the skew direction S.
val update: step: float -> direction: float[,] -> w: float[,] -> float[,]

/// The turn by `angle` that takes axis i towards axis k.
val plane: d: int -> i: int -> k: int -> angle: float -> float[,]

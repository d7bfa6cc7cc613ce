/// Daubechies' extremal-phase scaling functions, named by the length 2N of their filter: D2 (Haar) to D20.
/// φ has support [0, 2N − 1), integral 1, and satisfies φ(x) = √2 Σ h_k φ(2x − k).
module internal WaveletIca.Core.Daubechies

/// The finest table has steps of 2^−MaxPrecision.
[<Literal>]
val MaxPrecision: int = 20

/// The low-pass filter h, which sums to √2. `taps` is even, from 2 to 20.
val filter: taps: int -> float[]

/// The filter with the same gain at every frequency whose energy lies nearest to its middle, so that the bands that
/// it makes stay aligned in time.
val leastAsymmetric: taps: int -> float[]

/// φ at every multiple of 2^−precision: table[r * (taps − 1) + p] = φ(p + r / 2^precision), for r < 2^precision.
/// One row r thus holds all the translates that are not zero at a point.
val table: taps: int -> precision: int -> float[]

/// Whether φ has a continuous derivative, which it does from D6 on.
val hasDerivative: taps: int -> bool

/// φ′, laid out as `table` is.
val derivativeTable: taps: int -> precision: int -> float[]

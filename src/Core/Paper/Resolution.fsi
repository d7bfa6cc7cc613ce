/// The paper's choice of the level j for a density in the Besov space B(s, p, q).
module internal WaveletIca.Core.Paper.Resolution

/// The smoothness of a density with jumps, such as the uniform and the exponential, at p = 2.
[<Literal>]
val DefaultSmoothness: float = 0.5

/// The least level with 2^j > 2N − 1. Below it a periodised translate overlaps itself.
val lowest: taps: int -> int

/// The level nearest to 2^j = n^(1 / (4s′ + d)), where s′ = s + d/2 − d/p for p < 2 and s′ = s otherwise, and at
/// least `lowest`.
val level: taps: int -> smoothness: float -> p: float -> n: int -> d: int -> int

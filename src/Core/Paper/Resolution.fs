/// The paper's choice of the level j for a density in the Besov space B(s, p, q).
module internal WaveletIca.Core.Paper.Resolution

open System

/// The smoothness of a density with jumps, such as the uniform and the exponential, at p = 2.
[<Literal>]
let DefaultSmoothness: float = 0.5

/// The least level with 2^j > 2N − 1. Below it a periodised translate overlaps itself.
let lowest (taps: int) : int = int (Math.Log2(float (taps - 1))) + 1

/// The level nearest to 2^j = n^(1 / (4s′ + d)), where s′ = s + d/2 − d/p for p < 2 and s′ = s otherwise, and at
/// least `lowest`.
let level (taps: int) (smoothness: float) (p: float) (n: int) (d: int) : int =
    let loss = Math.Max(0.0, float d / p - float d / 2.0)

    if not (smoothness > loss) then
        raise (ArgumentException $"With p = {p} and {d} channels the smoothness must exceed d/p - d/2 = {loss}.")

    let balanced = Math.Log2(float n) / (4.0 * (smoothness - loss) + float d)
    Math.Clamp(int (floor (balanced + 0.5)), lowest taps, Basis.MaxLevel)

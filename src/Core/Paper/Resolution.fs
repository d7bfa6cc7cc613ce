module internal WaveletIca.Core.Paper.Resolution

open System

[<Literal>]
let DefaultSmoothness: float = 0.5

let lowest (taps: int) : int = int (Math.Log2(float (taps - 1))) + 1

let level (taps: int) (smoothness: float) (p: float) (n: int) (d: int) : int =
    let loss = Math.Max(0.0, float d / p - float d / 2.0)

    if not (smoothness > loss) then
        raise (ArgumentException $"With p = {p} and {d} channels the smoothness must exceed d/p - d/2 = {loss}.")

    let balanced = Math.Log2(float n) / (4.0 * (smoothness - loss) + float d)
    Math.Clamp(int (floor (balanced + 0.5)), lowest taps, Basis.MaxLevel)

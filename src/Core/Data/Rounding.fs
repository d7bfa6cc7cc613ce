/// How coarsely a channel was stored, judged from its values: on a lattice (integers, fixed decimals, EDF), to a few
/// significant digits, or in single precision. Rounding to a step q adds noise of variance q²/12.
module internal WaveletIca.Core.Rounding

open System

/// The step of a lattice that holds all the values, or 0.
let private latticeStep (values: float[]) : float =
    let sorted = Array.copy values
    Array.Sort sorted
    let tiny = 1e-13 * max (abs sorted[0]) (abs sorted[sorted.Length - 1])

    let gaps =
        Array.init (sorted.Length - 1) (fun i -> sorted[i + 1] - sorted[i])
        |> Array.filter (fun gap -> gap > tiny)

    Array.Sort gaps

    // Longer gaps magnify the error in the step, so the shortest ones decide.
    let shortest = Array.truncate (max 32 (gaps.Length / 8)) gaps

    let fits (step: float) : bool =
        shortest
        |> Array.forall (fun gap -> abs (gap / step - Math.Round(gap / step)) < 0.05)

    if gaps.Length < 16 then
        0.0
    else
        Array.init 64 (fun divisor -> gaps[0] / float (divisor + 1))
        |> Array.tryFind fits
        |> Option.defaultValue 0.0

/// The mean squared step of values that all have at most nine significant digits, or 0.
let private digitsSquaredStep (values: float[]) : float =
    let decades =
        values
        |> Array.map (fun x ->
            if x = 0.0 then
                0.0
            else
                10.0 ** (floor (log10 (abs x)) + 1.0))

    let fits (share: float) : bool =
        (values, decades)
        ||> Array.forall2 (fun x decade ->
            x = 0.0 || abs (x / (decade * share) - Math.Round(x / (decade * share))) < 1e-5)

    match Array.tryFind fits [| 1e-3; 1e-4; 1e-5; 1e-6; 1e-7; 1e-8; 1e-9 |] with
    // Eight or nine digits is how single precision prints.
    | Some share -> decades |> Array.averageBy (fun decade -> (decade * max share 3e-8) ** 2.0)
    | None -> 0.0

let private singleSquaredStep (values: float[]) : float =
    if values |> Array.forall (fun x -> float (float32 x) = x) then
        1.5e-14 * (values |> Array.averageBy (fun x -> x * x))
    else
        0.0

/// The variance of the rounding noise in a sample of one channel.
let variance (values: float[]) : float =
    let step = latticeStep values

    max (step * step) (max (digitsSquaredStep (Array.truncate 128 values)) (singleSquaredStep values))
    / 12.0

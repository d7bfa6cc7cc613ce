module internal WaveletIca.Core.Rounding

open System

/// Values closer than this share of the largest differ only by the rounding of a double.
[<Literal>]
let private SameValue: float = 1e-13

/// Fewer distinct values than this are a discrete signal, not a rounded one.
[<Literal>]
let private LeastGaps: int = 16

/// How far from a whole number of steps a gap may be, in steps: scaling to physical units blurs a lattice.
[<Literal>]
let private OffLattice: float = 0.05

/// In a sparse sample even the shortest gap can be this many steps long.
[<Literal>]
let private MostStepsInGap: int = 64

/// How far from its last digit a parsed decimal can lie, in units of that digit.
[<Literal>]
let private OffDigit: float = 1e-5

/// The step of single precision, as a share of the power of ten above a value.
[<Literal>]
let private SingleStep: float = 3e-8

/// The square of 2^−23, which bounds the relative step of single precision.
[<Literal>]
let private SingleSquaredStep: float = 1.5e-14

/// Enough values to count digits by, each of which costs a logarithm.
[<Literal>]
let private DigitValues: int = 128

/// The step of a lattice that holds all the values, or 0.
let private latticeStep (values: float[]) : float =
    let sorted = Array.copy values
    Array.Sort sorted
    let tiny = SameValue * max (abs sorted[0]) (abs sorted[sorted.Length - 1])

    let gaps =
        Array.init (sorted.Length - 1) (fun i -> sorted[i + 1] - sorted[i])
        |> Array.filter (fun gap -> gap > tiny)

    Array.Sort gaps

    // Longer gaps magnify the error in the step, so the shortest ones decide.
    let shortest = Array.truncate (max (2 * LeastGaps) (gaps.Length / 8)) gaps

    let fits (step: float) : bool =
        shortest
        |> Array.forall (fun gap -> abs (gap / step - Math.Round(gap / step)) < OffLattice)

    if gaps.Length < LeastGaps then
        0.0
    else
        Array.init MostStepsInGap (fun divisor -> gaps[0] / float (divisor + 1))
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
            x = 0.0
            || abs (x / (decade * share) - Math.Round(x / (decade * share))) < OffDigit)

    match Array.tryFind fits [| 1e-3; 1e-4; 1e-5; 1e-6; 1e-7; 1e-8; 1e-9 |] with
    // Eight or nine digits is how single precision prints.
    | Some share ->
        decades
        |> Array.averageBy (fun decade -> (decade * max share SingleStep) ** 2.0)
    | None -> 0.0

let private singleSquaredStep (values: float[]) : float =
    if values |> Array.forall (fun x -> float (float32 x) = x) then
        SingleSquaredStep * (values |> Array.averageBy (fun x -> x * x))
    else
        0.0

let variance (values: float[]) : float =
    let step = latticeStep values

    max (step * step) (max (digitsSquaredStep (Array.truncate DigitValues values)) (singleSquaredStep values))
    / 12.0

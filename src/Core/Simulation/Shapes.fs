module internal WaveletIca.Core.Shapes

open System

let private point (shape: string) (random: Generator) : float * float =
    let centred () : float = 2.0 * random.Uniform() - 1.0

    match shape with
    | "ring" ->
        let angle = Math.PI * centred ()
        let radius = 1.0 + 0.2 * random.Normal()
        radius * cos angle, radius * sin angle
    | "parabola" ->
        let x = centred ()
        x, x * x + 0.6 * random.Normal()
    | "checkerboard" ->
        // The 13 dark squares of a 5 × 5 board.
        let square = 2 * random.Below 13
        float (square % 5) + random.Uniform(), float (square / 5) + random.Uniform()
    | "turned square" ->
        let angle = Double.DegreesToRadians 10.0
        let x, y = centred (), centred ()
        x * cos angle - y * sin angle, x * sin angle + y * cos angle
    | "line" ->
        let x = random.Normal()
        x, 0.2 * x + random.Normal()
    | _ -> invalidArg (nameof shape) $"There is no shape named '{shape}'."

let dependent (shape: string) (n: int) (random: Generator) : float[,] =
    let points = Array.init n (fun _ -> point shape random)
    Matrix.init n 2 (fun i k -> if k = 0 then fst points[i] else snd points[i])

let independent (laws: string[]) (n: int) (random: Generator) : float[,] =
    let values =
        Problems.sources (laws |> Array.map (fun law -> if law = "rounded" then "normal" else law)) n random

    Matrix.init n laws.Length (fun i k ->
        if laws[k] = "rounded" then
            round values[i, k]
        else
            values[i, k])

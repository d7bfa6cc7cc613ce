module internal WaveletIca.Core.Laws

open System

type private Sampler = Generator -> float

let private student (freedom: int) (random: Generator) : float =
    let mutable squares = 0.0

    for _ in 1..freedom do
        squares <- squares + pown (random.Normal()) 2

    random.Normal() * sqrt (float (freedom - 2) / squares)

let private laplace (random: Generator) : float =
    random.Sign() * random.Exponential() / sqrt 2.0

let parts (name: string) : (float * float * float) list =
    match name with
    | "g" -> [ 1, -0.5, 0.15; 1, 0.5, 0.15 ]
    | "h" -> [ 1, -0.5, 0.4; 1, 0.5, 0.4 ]
    | "i" -> [ 1, -0.5, 0.5; 1, 0.5, 0.5 ]
    | "j" -> [ 1, -0.5, 0.15; 3, 0.5, 0.15 ]
    | "k" -> [ 1, -0.7, 0.4; 2, 0.5, 0.4 ]
    | "l" -> [ 1, -0.7, 0.5; 2, 0.5, 0.5 ]
    | "m" -> [ 1, -1, 0.16; 2, -0.33, 0.16; 2, 0.33, 0.16; 1, 1, 0.16 ]
    | "n" -> [ 1, -1, 0.2; 2, -0.2, 0.3; 2, 0.2, 0.3; 1, 1, 0.2 ]
    | "o" -> [ 1, -0.7, 0.2; 2, -0.2, 0.3; 2, 0.2, 0.3; 1, 0.7, 0.2 ]
    | "p" -> [ 1, -1, 0.2; 1, 0.3, 0.2; 2, -0.3, 0.2; 1, 1.1, 0.2 ]
    | "q" -> [ 1, -1, 0.2; 3, -0.2, 0.3; 2, 0.3, 0.2; 0.5, 1, 0.2 ]
    | "r" -> [ 1, -0.8, 0.22; 2, -0.2, 0.3; 2, 0.2, 0.3; 1, 0.5, 0.2 ]
    | _ -> []

/// A Gaussian mixture, centred and scaled.
let private mixture (parts: (float * float * float) list) : Sampler =
    let weights, means, deviations = Array.unzip3 (Array.ofList parts)
    let shares = weights |> Array.map (fun weight -> weight / Array.sum weights)

    let average (values: float[]) : float =
        Array.map2 (*) shares values |> Array.sum

    let centre = average means

    let spread =
        Array.map2 (fun m s -> s * s + pown (m - centre) 2) means deviations
        |> average
        |> sqrt

    fun random ->
        let mutable left = random.Uniform()
        let mutable part = 0

        while part < shares.Length - 1 && left >= shares[part] do
            left <- left - shares[part]
            part <- part + 1

        (means[part] + deviations[part] * random.Normal() - centre) / spread

let private sampler (name: string) : Sampler =
    match name with
    | "a"
    | "student" -> student 3
    | "b"
    | "laplace" -> laplace
    | "c"
    | "uniform" -> fun random -> (random.Uniform() - 0.5) * sqrt 12.0
    | "d" -> student 5
    | "e"
    | "exponential" -> fun random -> random.Exponential() - 1.0
    | "f" -> fun random -> (0.5 * laplace random + random.Sign()) / sqrt 1.25
    // One coordinate of a uniform point in the disc of radius 2.
    | "semicircle" -> fun random -> 2.0 * sqrt (random.Uniform()) * cos (Math.PI * random.Uniform())
    | "triangular" -> fun random -> (random.Uniform() - random.Uniform()) * sqrt 6.0
    // Shape 3, starting at 0, and not centred.
    | "pareto" -> fun random -> (1.0 / Math.Cbrt(random.Uniform()) - 1.0) / sqrt 0.75
    | "cauchy" -> fun random -> tan (Math.PI * (random.Uniform() - 0.5))
    | "normal" -> _.Normal()
    | "binary" -> _.Sign()
    | "sparse" ->
        fun random ->
            if random.Uniform() < 0.05 then
                random.Normal() / sqrt 0.05
            else
                0.0
    | _ when not (parts name).IsEmpty -> mixture (parts name)
    | _ -> invalidArg (nameof name) $"There is no law named '{name}'."

let bachJordan () : string[] =
    "abcdefghijklmnopqr" |> Seq.map string |> Array.ofSeq

let names () : string[] =
    let words =
        "uniform laplace exponential student semicircle triangular pareto cauchy normal binary sparse"

    Array.append (words.Split ' ') (bachJordan ())

let draw (name: string) (n: int) (random: Generator) : float[] =
    let next = sampler name
    Array.init n (fun _ -> next random)

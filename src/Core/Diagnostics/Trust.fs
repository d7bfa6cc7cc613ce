module internal WaveletIca.Core.Trust

let pairErrors (rows: int) (information: float[]) : float[,] =
    let a = information |> Array.map (max 1.0)

    Matrix.init a.Length a.Length (fun i k ->
        if i = k then
            0.0
        else
            sqrt (a[k] / max a[k] (float rows * (a[i] * a[k] - 1.0))))

let nearGaussian (evidence: float[]) : bool[] =
    let sorted = Array.sort evidence

    match
        Array.tryFindBack (fun group -> sorted[group - 1] < Negentropy.chanceEvidence group) [| 2 .. sorted.Length |]
    with
    | Some group -> evidence |> Array.map (fun value -> value < Negentropy.chanceEvidence group)
    | None -> Array.create evidence.Length false

let confused (alike: int[] -> bool[,]) (errors: float[,]) (nearGaussian: bool[]) : bool[] * float[,] =
    let some =
        Array.init nearGaussian.Length id |> Array.filter (fun i -> nearGaussian[i])

    let flags, widened = Array.create nearGaussian.Length false, Matrix.scale 1.0 errors

    if some.Length > 1 then
        let pairs = alike some

        for a in 0 .. some.Length - 1 do
            for b in 0 .. some.Length - 1 do
                if a <> b && pairs[a, b] then
                    flags[some[a]] <- true
                    widened[some[a], some[b]] <- 1.0

    flags, widened

// Summed in order, and not by lanes, so that a saved model gives the same bits on every processor.
let standardErrors (errors: float[,]) : float[] =
    Array.init (Matrix.rows errors) (fun i ->
        sqrt (Array.sum (Array.init (Matrix.columns errors) (fun k -> errors[i, k] * errors[i, k]))))

let reliable (confused: bool[]) (errors: float[,]) (errorsSuffice: bool) (stability: float[] option) : bool[] =
    standardErrors errors
    |> Array.mapi (fun i error ->
        not confused[i]
        && match stability with
           | Some measured -> measured[i] >= Tuning.Trust.stable && error <= Tuning.Trust.largeErrorIfStable
           | None -> errorsSuffice && error <= Tuning.Trust.largeError)

let leaks (first: float[,]) (second: float[,]) : float[,] =
    let size = Matrix.rows first
    let weights = Matrix.multiply second (Matrix.inverse first)
    let taken = Array.create size false

    let partner =
        Array.init size (fun source ->
            let row =
                Array.init size id
                |> Array.maxBy (fun i -> if taken[i] then -1.0 else abs weights[i, source])

            taken[row] <- true
            row)

    Matrix.init size size (fun i k ->
        if i = k then
            0.0
        else
            weights[partner[i], k] * System.Math.CopySign(1.0, weights[partner[i], i]))

let disagreement (rows: int) (information: float[]) (first: float[,]) (second: float[,]) : float =
    let leak = leaks first second
    let a = information |> Array.map (max 1.0)

    Matrix.init a.Length a.Length (fun i k ->
        a[i] * leak[i, k] * leak[i, k]
        + a[k] * leak[k, i] * leak[k, i]
        + 2.0 * leak[i, k] * leak[k, i])
    |> Matrix.maxAbs
    |> (*) (float rows)

/// How far a separation can be trusted, from the Fisher information of its unit-variance sources. All of it assumes
/// independent rows.
module internal WaveletIca.Core.Trust

/// Entry (i, k) is the standard error of the weight of source k in component i, capped at 1:
/// its square is a_k / (a_i a_k − 1) / n, where a is the information, which is 1 for a Gaussian and more for all else.
let pairErrors (rows: int) (information: float[]) : float[,] =
    let a = information |> Array.map (max 1.0)

    Matrix.init a.Length a.Length (fun i k ->
        if i = k then
            0.0
        else
            sqrt (a[k] / max a[k] (float rows * (a[i] * a[k] - 1.0))))

/// A bar that the evidence against Gaussianity stays under, among this many Gaussian sources. It rises with their
/// number because a fit picks the directions that look least Gaussian.
let chanceEvidence (sources: int) : float = 4.5 + 0.75 * float sources

/// The components that cannot be told apart: the largest group whose evidence is all within chance. A single
/// Gaussian source is no such case, as it is found by elimination.
let nearGaussian (evidence: float[]) : bool[] =
    let sorted = Array.sort evidence

    match Array.tryFindBack (fun group -> sorted[group - 1] < chanceEvidence group) [| 2 .. sorted.Length |] with
    | Some group -> evidence |> Array.map (fun value -> value < chanceEvidence group)
    | None -> Array.create evidence.Length false

/// Entry (i, k) is the weight of the first unmixing's source k in the second's match for source i; 0 where i = k.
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

/// The largest squared difference between two unmixings of one stage over any pair of sources, in standard errors of
/// the first. For one pair it is 2 on average if they differ by sampling noise alone.
let disagreement (rows: int) (information: float[]) (first: float[,]) (second: float[,]) : float =
    let leak = leaks first second
    let a = information |> Array.map (max 1.0)

    Matrix.init a.Length a.Length (fun i k ->
        a[i] * leak[i, k] * leak[i, k]
        + a[k] * leak[k, i] * leak[k, i]
        + 2.0 * leak[i, k] * leak[k, i])
    |> Matrix.maxAbs
    |> (*) (float rows)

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

/// The components that cannot be told apart. One Gaussian source is found by elimination; but among g of them a fit
/// picks the directions that look least Gaussian, so the evidence n (a − 1) must beat a bar that rises with g.
let nearGaussian (rows: int) (information: float[]) : bool[] =
    let evidence = information |> Array.map (fun a -> float rows * (a - 1.0))
    let sorted = Array.sort evidence

    let bar (group: int) : float =
        Tune.get "GA" 14.0 + Tune.get "GB" 5.0 * float group

    match Array.tryFindBack (fun group -> sorted[group - 1] < bar group) [| 2 .. sorted.Length |] with
    | Some group -> evidence |> Array.map (fun value -> value < bar group)
    | None -> Array.create evidence.Length false

/// The largest squared difference between two unmixings of one stage over any pair of sources, in standard errors of
/// the first. Near 2 on average if they differ by sampling noise alone.
let disagreement (rows: int) (information: float[]) (first: float[,]) (second: float[,]) : float =
    let size = information.Length
    let weights = Matrix.multiply second (Matrix.inverse first)
    let taken = Array.create size false

    let partner =
        Array.init size (fun source ->
            let row =
                Array.init size id
                |> Array.maxBy (fun i -> if taken[i] then -1.0 else abs weights[i, source])

            taken[row] <- true
            row)

    let leak (i: int) (k: int) : float =
        weights[partner[i], k] * System.Math.CopySign(1.0, weights[partner[i], i])

    let a = information |> Array.map (max 1.0)

    Matrix.init size size (fun i k ->
        if i = k then
            0.0
        else
            float rows
            * (a[i] * leak i k ** 2.0 + a[k] * leak k i ** 2.0 + 2.0 * leak i k * leak k i))
    |> Matrix.maxAbs

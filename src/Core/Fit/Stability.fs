module internal WaveletIca.Core.Stability

let halves (count: int) (most: int) : int[][] =
    [| 0, count / 2; count / 2, count - count / 2 |]
    |> Array.map (fun (first, length) ->
        if length <= most then
            Array.init length ((+) first)
        else
            Runs.spread length Tuning.Stability.runs (max 1 (most / Tuning.Stability.runs))
            |> Array.map ((+) first))

let agreement (unmixing: float[,]) (first: float[,]) (second: float[,]) : float[] =
    let correlations (some: float[,]) (others: float[,]) : float[,] =
        Matrix.multiply (Matrix.unitRows some) (Matrix.transpose (Matrix.unitRows others))

    let best (among: float[,]) (source: int) : int =
        Array.init (Matrix.columns among) id
        |> Array.maxBy (fun k -> abs among[source, k])

    let withFirst, withSecond =
        correlations unmixing first, correlations unmixing second

    let between = correlations first second

    Array.init (Matrix.rows unmixing) (fun source ->
        let a, b = best withFirst source, best withSecond source
        min (min (abs withFirst[source, a]) (abs withSecond[source, b])) (min 1.0 (abs between[a, b])))

let measure (refit: int -> Rows -> float[,] option) (frame: Frame) (unmixing: float[,]) : float[] =
    let size = frame.Size

    let most =
        max Tuning.Stability.enoughRows (Tuning.Stability.rowsPerSquare * size * size)
        |> min (Tuning.Samples.mostValues / size)

    // The halves are fitted in the frame, so that they share its reduction and correlations need no pass.
    let refitted (half: int) (indices: int[]) : float[,] option =
        let picked = Rows.pick indices frame.Rows

        Projection.toMatrix frame.Space frame.Projection (Array.zeroCreate size) picked indices.Length
        |> Rows.ofMatrix
        |> Rows.inSegments picked.Starts
        |> refit half

    if size = 1 then
        [| 1.0 |]
    else
        match halves frame.Count most |> Array.mapi refitted with
        | [| Some first; Some second |] -> agreement (frame.Enter unmixing) first second
        | _ -> Array.zeroCreate size

module internal WaveletIca.Core.Linear

let apply (execution: Execution) (shift: float[]) (matrix: float[,]) (offset: float[]) (samples: float[,]) : float[,] =
    use space = new Workspace(execution, Lanes.best (), max shift.Length offset.Length)

    Projection.toMatrix
        space
        { Shift = shift; Matrix = Some matrix }
        offset
        (Rows.ofMatrix samples)
        (Matrix.rows samples)

let remove
    (execution: Execution)
    (mean: float[])
    (unmixing: float[,])
    (mixing: float[,])
    (chosen: int[])
    (samples: float[,])
    : float[,] =
    if chosen.Length = 0 then
        samples.Clone() :?> float[,]
    else
        let back = Matrix.init mean.Length chosen.Length (fun k i -> -mixing[k, chosen[i]])

        let forth =
            Matrix.init chosen.Length mean.Length (fun i k -> unmixing[chosen[i], k])

        let sources = apply execution mean forth (Array.zeroCreate chosen.Length) samples

        let result =
            apply execution (Array.zeroCreate chosen.Length) back (Array.zeroCreate mean.Length) sources

        for t in 0 .. Matrix.rows samples - 1 do
            for k in 0 .. mean.Length - 1 do
                result[t, k] <- result[t, k] + samples[t, k]

        result

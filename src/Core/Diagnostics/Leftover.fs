module internal WaveletIca.Core.Leftover

let figures (excess: float[,]) : float[,] =
    Matrix.init (Matrix.rows excess) (Matrix.rows excess) (fun i k ->
        if i = k then 1.0 else sqrt (max 0.0 excess[i, k]))

let remains (count: int) (excess: float[,]) : bool =
    let worst = Matrix.maxAbs excess

    worst > Tuning.Trust.noticeable * Tuning.Trust.noticeable
    && Dependence.significance count worst > Tuning.Trust.beyondChance

let ofChannels (whitening: Whitening) (sample: Passes) : float[,] =
    let frame, scales, count = sample.Frame, whitening.Scales, sample.SignalRows

    let signals =
        Array.init scales.Length (fun _ -> Array.zeroCreate (Tile.paddedCount count))

    let rows =
        if count = frame.Count then
            frame.Rows
        else
            Rows.pick (Rows.spread 0 frame.Count count) frame.Rows

    Projection.iter
        frame.Space
        {
            Shift = whitening.Mean
            Matrix = None
        }
        rows
        (fun row length tile ->
            for k in 0 .. scales.Length - 1 do
                let line = Tile.span (Tile.line tile k) length
                let gain = if scales[k] > 0.0 then 1.0 / scales[k] else 0.0

                for t in 0 .. length - 1 do
                    signals[k][row + t] <- float32 (gain * line[t]))

    Dependence.ofUnitVariance frame.Space signals count

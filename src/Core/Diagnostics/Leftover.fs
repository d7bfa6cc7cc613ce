module internal WaveletIca.Core.Leftover

let figures (excess: float[,]) : float[,] =
    Matrix.init (Matrix.rows excess) (Matrix.rows excess) (fun i k ->
        if i = k then 1.0 else sqrt (max 0.0 excess[i, k]))

/// The mean excess of two signals over all the ways of turning one of them round by some of a few equal steps.
let private byChance (space: Workspace) (count: int) (first: float32[]) (second: float32[]) : float =
    let slides = Tuning.Trust.slides

    Array.init slides (fun slide ->
        let by, slid = (slide + 1) * count / (slides + 1), Array.zeroCreate second.Length
        Array.blit second by slid 0 (count - by)
        Array.blit second 0 slid (count - by) by
        (Dependence.ofUnitVariance space [| first; slid |] count)[0, 1])
    |> Array.average

let remains (space: Workspace) (ordered: bool) (signals: float32[][]) (count: int) (excess: float[,]) : bool =
    let size = signals.Length

    let suspects =
        Array.init (size * size) (fun at -> excess[at / size, at % size], at / size, at % size)
        |> Array.filter (fun (found, i, k) ->
            k < i
            && found > Tuning.Trust.noticeable * Tuning.Trust.noticeable
            && Dependence.significance count found > Tuning.Trust.beyondChance)

    suspects
    |> Array.sortByDescending (fun (found, _, _) -> found)
    |> Array.truncate Tuning.Trust.mostSuspects
    |> Array.exists (fun (found, i, k) ->
        not ordered
        || found > Tuning.Trust.timesChance * byChance space count signals[i] signals[k])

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

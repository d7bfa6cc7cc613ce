module internal WaveletIca.Core.Leftover

let figures (excess: float[,]) : float[,] =
    Matrix.init (Matrix.rows excess) (Matrix.rows excess) (fun i k ->
        if i = k then 1.0 else sqrt (max 0.0 excess[i, k]))

/// The mean of a measure of two signals, over the ways of turning the second round by some of a few equal steps.
let private byChance (count: int) (measure: float32[] -> float) (second: float32[]) : float =
    let slides = Tuning.Trust.slides

    Array.init slides (fun slide ->
        let by, slid = (slide + 1) * count / (slides + 1), Array.zeroCreate second.Length
        Array.blit second by slid 0 (count - by)
        Array.blit second 0 slid (count - by) by
        measure slid)
    |> Array.average

/// The few largest entries below the diagonal that are squares of a noticeable figure, each with its place.
let private suspects (squares: float[,]) : (float * int * int)[] =
    let size = Matrix.rows squares

    Array.init (size * size) (fun at -> squares[at / size, at % size], at / size, at % size)
    |> Array.filter (fun (found, i, k) -> k < i && found > Tuning.Trust.noticeable * Tuning.Trust.noticeable)
    |> Array.sortByDescending (fun (found, _, _) -> found)
    |> Array.truncate Tuning.Trust.mostSuspects

let remains (space: Workspace) (ordered: bool) (signals: float32[][]) (count: int) (excess: float[,]) : bool =
    suspects excess
    |> Array.exists (fun (found, i, k) ->
        let withFirst (other: float32[]) : float =
            (Dependence.ofUnitVariance space [| signals[i]; other |] count)[0, 1]

        Dependence.significance count found > Tuning.Trust.beyondChance
        && (not ordered
            || found > Tuning.Trust.timesChance * byChance count withFirst signals[k]))

let correlated (passes: Passes) (unmixing: float[,]) : bool =
    let unit, count = Matrix.unitRows unmixing, passes.SignalRows
    let correlations = Matrix.multiply unit (Matrix.transpose unit)
    let signals = lazy (passes.Signals unit)

    let squared (first: float32[]) (second: float32[]) : float =
        let mutable sum = 0.0

        for t in 0 .. count - 1 do
            sum <- sum + float (first[t] * second[t])

        pown (sum / float count) 2

    Matrix.init passes.Frame.Size passes.Frame.Size (fun i k -> correlations[i, k] * correlations[i, k])
    |> suspects
    |> Array.exists (fun (found, i, k) ->
        let chance = byChance count (squared signals.Value[i]) signals.Value[k]

        found > pown Tuning.Trust.correlatedBeyondChance 2 * chance)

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

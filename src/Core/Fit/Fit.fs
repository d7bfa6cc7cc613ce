/// A whole fit: prepare, run a method, and put its answer in the channels' own terms.
module internal WaveletIca.Core.Fit

[<Literal>]
let MostChannels: int = 4096

/// Dependence is reported as remaining from this level, if it is also far beyond chance. Unrelated sounds can pass
/// it, when their loudness happens to rise and fall together; but a higher bar would miss delayed mixtures.
[<Literal>]
let private Noticeable: float = 0.1

let private roots (excess: float[,]) : float[,] =
    Matrix.init (Matrix.rows excess) (Matrix.rows excess) (fun i k ->
        if i = k then 1.0 else sqrt (max 0.0 excess[i, k]))

let private channelDependence (prepared: Prepared) : float[,] =
    let stage, scales, count =
        prepared.Small.Stage, prepared.Whitening.Scales, prepared.Small.SignalRows

    let signals =
        Array.init scales.Length (fun _ -> Array.zeroCreate (Tile.paddedCount count))

    let rows =
        if count = stage.Count then
            stage.Rows
        else
            Rows.pick (Rows.spread 0 stage.Count count) stage.Rows

    Projection.iter
        stage.Space
        {
            Shift = prepared.Whitening.Mean
            Matrix = None
        }
        rows
        (fun row length tile ->
            for k in 0 .. scales.Length - 1 do
                let line = Tile.span (Tile.line tile k) length
                let gain = if scales[k] > 0.0 then 1.0 / scales[k] else 0.0

                for t in 0 .. length - 1 do
                    signals[k][row + t] <- float32 (gain * line[t]))

    roots (Dependence.ofUnitVariance stage.Space signals count)

let private describe (prepared: Prepared) (setAside: int) (trace: TracePoint[]) (estimate: Estimate) : Fitted =
    let whitening, small, rows =
        prepared.Whitening, prepared.Small.Stage, prepared.Moments.Count

    let white = Matrix.unitRows estimate.Unmixing
    let unmixing = Matrix.multiply white whitening.Forward
    let mixing = Matrix.multiply whitening.Backward (Matrix.inverse white)
    let channels, size = Matrix.rows mixing, Matrix.columns mixing

    let explained =
        Matrix.rowNorms (Matrix.transpose mixing) |> Array.map (fun norm -> norm * norm)

    let total =
        Array.sum (Array.init channels (fun k -> prepared.Moments.Covariance[k, k]))

    let order = Array.init size id
    System.Array.Sort(Array.map (~-) explained, order)

    let signs =
        order
        |> Array.map (fun i -> float (sign (Array.init channels (fun k -> mixing[k, i]) |> Array.maxBy abs)))

    let scores =
        if estimate.Scores.Length > 0 then
            estimate.Scores
        else
            let large = prepared.Large
            Refinement.scores large (Refinement.finestFor large.Stage) true [||] (large.Stage.Enter white)

    let nearGaussian =
        Trust.nearGaussian (order |> Array.map (fun i -> scores[i].Evidence))

    let information =
        order
        |> Array.mapi (fun place i -> if nearGaussian[place] then 1.0 else scores[i].Information)

    let signals = prepared.Small.Signals(small.Enter white)

    let excess =
        Dependence.ofUnitVariance small.Space (order |> Array.map (fun i -> signals[i])) prepared.Small.SignalRows

    let worst = Matrix.maxAbs excess

    {
        Mean = whitening.Mean
        Unmixing = Matrix.init size channels (fun i k -> signs[i] * unmixing[order[i], k])
        Mixing = Matrix.init channels size (fun k i -> signs[i] * mixing[k, order[i]])
        ExplainedVariance = order |> Array.map (fun i -> explained[i] / total)
        Ending = estimate.Ending
        Iterations = estimate.Steps
        Trace = trace
        Rows = rows + setAside
        RowsSetAside = setAside
        Rank = whitening.Rank
        ConstantChannels = Array.init channels id |> Array.filter (fun k -> whitening.Scales[k] = 0.0)
        PairErrors = Trust.pairErrors rows information
        NearGaussian = nearGaussian
        Dependence = roots excess
        DependenceRemains =
            worst > Noticeable * Noticeable
            && Dependence.significance prepared.Small.SignalRows worst > 12.0
        ChannelDependence = channelDependence prepared
    }

/// One try on these rows: the separation, or the rows to set aside before trying again.
let private attempt
    (execution: Execution)
    (width: Width)
    (settings: Settings)
    (mayExclude: bool)
    (setAside: int)
    (rows: Rows)
    : Result<Fitted, int[]> =
    use space = new Workspace(execution, width, rows.Channels)
    execution.Report.Invoke("Whitening", 0.0)

    let check =
        if settings.Method = Method.Joint then
            Paper.Joint.check (Methods.jointSettings settings)
        else
            fun _ _ -> ()

    let prepared = Prepared.ofRows space settings check rows
    let trace = ResizeArray<TracePoint>()

    let truth =
        settings.TrueMixing |> Option.map (Matrix.multiply prepared.Whitening.Forward)

    let record (iteration: int) (contrast: float) (pull: float) (unmixing: float[,]) : unit =
        let amari =
            match truth with
            | Some mixing when Matrix.rows mixing = Matrix.columns mixing ->
                Amari.distance (Matrix.multiply (Matrix.unitRows unmixing) mixing)
            | _ -> nan

        trace.Add
            {
                Iteration = iteration
                Contrast = contrast
                Pull = pull
                Amari = amari
            }

    let verdict =
        match settings.Method with
        | _ when prepared.Whole.Stage.Size = 1 ->
            KeepAll
                { Refinement.start (Matrix.identity 1) with
                    Ending = Ending.Converged
                }
        | Method.Joint -> KeepAll(Methods.joint settings record prepared)
        | Method.Pairwise -> KeepAll(Methods.pairwise settings record prepared)
        | _ -> Methods.auto settings record mayExclude prepared

    match verdict with
    | KeepAll estimate -> Ok(describe prepared setAside (trace.ToArray()) estimate)
    | SetAside far -> Error far

let run (execution: Execution) (width: Width) (settings: Settings) (rows: Rows) : Fitted =
    if rows.Channels < 2 then
        let found =
            if rows.Channels = 1 then
                "only one channel"
            else
                "no channels"

        raise (
            Refusal(Cause.TooFewChannels, $"The data has {found}. Separation needs two or more, one in each column.")
        )

    if rows.Channels > MostChannels then
        let message = $"{rows.Channels} channels are more than the limit of {MostChannels}."
        raise (Refusal(Cause.TooCostly, message + " If the rows are the channels, transpose the data."))

    // Gross outliers can hide milder ones, so rows may be set aside twice.
    let rec go (exclusions: int) (setAside: int) (rows: Rows) : Fitted =
        match attempt execution width settings (exclusions < 2) setAside rows with
        | Ok fitted -> fitted
        | Error far ->
            try
                go (exclusions + 1) (setAside + far.Length) (Rows.without execution far rows)
            with :? Refusal as refusal when refusal.Cause <> Cause.SourceChanged ->
                // What is left cannot be separated, so the far rows were not outliers.
                go 2 setAside rows

    let fitted = go 0 0 rows
    execution.Report.Invoke("Done", 1.0)
    fitted

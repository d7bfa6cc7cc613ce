module internal WaveletIca.Core.Fit

[<Literal>]
let MostChannels: int = 4096

[<Literal>]
let private StabilityStage: string = "Checking stability"

/// One try on these rows: the separation, or the number of rows to set aside and the rest, to try again on.
let private attempt
    (stability: Frame -> float[,] -> float[] option)
    (recipe: Methods.Recipe)
    (execution: Execution)
    (width: Width)
    (settings: Settings)
    (mayExclude: bool)
    (setAside: int)
    (rows: Rows)
    : Result<Fitted, int * Rows> =
    use space = new Workspace(execution, width, rows.Channels)
    execution.Report.Invoke("Whitening", 0.0)

    let prepared = Prepared.ofRows space settings recipe.Admit rows
    let trace = ResizeArray<TracePoint>()

    let truth =
        settings.TrueMixing |> Option.map (Matrix.multiply prepared.Whitening.Forward)

    let record (iteration: int) (contrast: float) (residual: float) (unmixing: float[,]) : unit =
        let amari =
            match truth with
            | Some mixing when Matrix.rows mixing = Matrix.columns mixing ->
                Amari.distance (Matrix.multiply (Matrix.unitRows unmixing) mixing)
            | _ -> nan

        trace.Add
            {
                Iteration = iteration
                Contrast = contrast
                Residual = residual
                Amari = amari
            }

    let outcome =
        if prepared.Whole.Frame.Size = 1 then
            { Refinement.start (Matrix.identity 1) with
                Ending = Ending.Converged
            }
            |> Methods.independent
            |> Ok
        else
            recipe.Run record mayExclude prepared

    match outcome with
    | Ok answer ->
        let stability = stability prepared.Whole.Frame
        Ok(Fitted.describe settings.Method prepared setAside (trace.ToArray()) stability answer)
    | Error far -> Error(far.Length, Rows.without execution prepared.Moments.Count far rows)

/// Tries until no more rows are set aside.
let private separate
    (stability: Frame -> float[,] -> float[] option)
    (recipe: Methods.Recipe)
    (execution: Execution)
    (width: Width)
    (settings: Settings)
    (rows: Rows)
    : Fitted =
    let rec go (exclusions: int) (setAside: int) (rows: Rows) : Fitted =
        let mayExclude = exclusions < Tuning.Outliers.exclusions

        match attempt stability recipe execution width settings mayExclude setAside rows with
        | Ok fitted -> fitted
        | Error(far, rest) ->
            try
                go (exclusions + 1) (setAside + far) rest
            with :? Refusal as refusal when refusal.Cause <> Cause.SourceChanged ->
                // What is left cannot be separated, so the far rows were not outliers.
                go Tuning.Outliers.exclusions setAside rows

    go 0 0 rows

/// The same, and then again on two halves of the rows. The three fits share the progress as they share the rows.
let private separateThrice
    (recipe: Methods.Recipe)
    (execution: Execution)
    (width: Width)
    (settings: Settings)
    (rows: Rows)
    : Fitted =
    let reporting (report: string -> float -> unit) : Execution =
        { execution with
            Report = System.Action<string, float> report
        }

    let ofWhiteRows =
        { settings with
            Dimensions = FullRank
            TrueMixing = None
            RoundingVariance = None
            Units = None
        }

    let refit (half: int) (rows: Rows) : float[,] option =
        let watched =
            reporting (fun _ share -> execution.Report.Invoke(StabilityStage, 0.5 + 0.25 * (float half + share)))

        try
            Some (separate (fun _ _ -> None) recipe watched width ofWhiteRows rows).Unmixing
        with :? Refusal ->
            None

    let first =
        reporting (fun stage share -> execution.Report.Invoke(stage, 0.5 * share))

    separate (fun frame unmixing -> Some(Stability.measure refit frame unmixing)) recipe first width settings rows

let follow (recipe: Methods.Recipe) (execution: Execution) (width: Width) (settings: Settings) (rows: Rows) : Fitted =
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

    let fitted =
        Blocks.within execution (fun () ->
            if settings.MeasureStability then
                separateThrice recipe execution width settings rows
            else
                separate (fun _ _ -> None) recipe execution width settings rows)

    execution.Report.Invoke("Done", 1.0)
    fitted

let run (execution: Execution) (width: Width) (settings: Settings) (rows: Rows) : Fitted =
    follow (Methods.recipe settings) execution width settings rows

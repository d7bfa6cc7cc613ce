module internal WaveletIca.Core.Fit

[<Literal>]
let MostChannels: int = 4096

/// One try on these rows: the separation, or the number of rows to set aside and the rest, to try again on.
let private attempt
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

    let screening =
        if prepared.Whole.Frame.Size = 1 then
            KeepAll
                { Refinement.start (Matrix.identity 1) with
                    Ending = Ending.Converged
                }
        else
            recipe.Run record mayExclude prepared

    match screening with
    | KeepAll estimate -> Ok(Fitted.describe prepared setAside (trace.ToArray()) estimate)
    | SetAside far -> Error(far.Length, Rows.without execution prepared.Moments.Count far rows)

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

    let rec go (exclusions: int) (setAside: int) (rows: Rows) : Fitted =
        match attempt recipe execution width settings (exclusions < Tuning.Outliers.exclusions) setAside rows with
        | Ok fitted -> fitted
        | Error(far, rest) ->
            try
                go (exclusions + 1) (setAside + far) rest
            with :? Refusal as refusal when refusal.Cause <> Cause.SourceChanged ->
                // What is left cannot be separated, so the far rows were not outliers.
                go Tuning.Outliers.exclusions setAside rows

    let fitted = Blocks.within execution (fun () -> go 0 0 rows)
    execution.Report.Invoke("Done", 1.0)
    fitted

let run (execution: Execution) (width: Width) (settings: Settings) (rows: Rows) : Fitted =
    follow (Methods.recipe settings) execution width settings rows

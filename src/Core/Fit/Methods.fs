/// Each method, from a prepared recording to an unmixing of its whitened rows.
module internal WaveletIca.Core.Methods

/// Takes an iteration's number, contrast, pull and unmixing.
type Recorder = int -> float -> float -> float[,] -> unit

let private basisOf (settings: Settings) (precision: int) : PairBasis =
    match settings.Taps, settings.Level, settings.Precision with
    | None, None, None -> Dependence.standard.Value
    | taps, level, given -> PairBasis(defaultArg taps 4, defaultArg level 3, defaultArg given precision)

let private identity (prepared: Prepared) : float[,] =
    Matrix.identity prepared.Whole.Stage.Size

/// The default method. With `mayExclude` it can stop early to name rows that should be set aside.
let auto (settings: Settings) (record: Recorder) (mayExclude: bool) (prepared: Prepared) : Verdict =
    let basis = basisOf settings 7
    let report = prepared.Whole.Stage.Space.Execution.Report

    let isWhole (passes: Passes) : bool =
        passes.Stage.Count = prepared.Whole.Stage.Count

    let supervised (name: string) (from: float) (until: float) : Supervision =
        let rounds = ref 0.0
        report.Invoke(name, from)

        {
            Limit = defaultArg settings.MaxIterations 3000
            Observe =
                fun estimate pull ->
                    rounds.Value <- rounds.Value + 1.0
                    report.Invoke(name, from + (until - from) * rounds.Value / (rounds.Value + 5.0))
                    record estimate.Steps nan pull estimate.Unmixing
        }

    let first =
        Refinement.start (identity prepared)
        |> Schedule.solve (supervised "Searching" 0.15 0.4) basis prepared.Small (isWhole prepared.Small)

    let verdict =
        if mayExclude then
            Outliers.judge
                (supervised "Checking far rows" 0.4 0.5)
                basis
                prepared.Whitening
                prepared.Small
                prepared.Whole.Stage
                first
        else
            KeepAll first

    let widen (fewer: Passes) (more: Passes) (step: Estimate -> Estimate) (estimate: Estimate) : Estimate =
        if more.Stage.Count > fewer.Stage.Count then
            step estimate
        else
            estimate

    match verdict with
    | SetAside _ -> verdict
    | KeepAll estimate ->
        estimate
        |> widen prepared.Small prepared.Large (fun e ->
            Schedule.extend (supervised "Refining" 0.5 0.65) basis prepared.Large (isWhole prepared.Large) e)
        |> widen prepared.Large prepared.Whole (fun e ->
            Schedule.finish (supervised "Refining on all rows" 0.65 0.95) prepared.Whole true e)
        |> KeepAll

/// The search alone, on the larger sample, with each angle found to a fifth of a degree.
let pairwise (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
    let stage = prepared.Large.Stage
    stage.Space.Execution.Report.Invoke("Searching", 0.15)

    let scan =
        {
            Basis = basisOf settings 10
            Gain = 0.01
            Halvings = 5
            MostSweeps = defaultArg settings.MaxIterations 100
            Screen = false
        }

    let searched = Search.run prepared.Large scan (stage.Leave(identity prepared))
    record searched.Sweeps nan nan searched.Turned

    { Refinement.start searched.Turned with
        Steps = searched.Sweeps
        Ending =
            if searched.AtRest then
                Ending.Converged
            else
                Ending.IterationLimit
    }

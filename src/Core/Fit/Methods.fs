/// Each method, from a prepared recording to an unmixing of its whitened rows.
module internal WaveletIca.Core.Methods

/// Takes an iteration's number, contrast, pull and unmixing.
type Recorder = int -> float -> float -> float[,] -> unit

let private basisOf (settings: Settings) : PairBasis =
    PairBasis(defaultArg settings.Taps 4, defaultArg settings.Level 3, defaultArg settings.Precision 10)

let private identity (prepared: Prepared) : float[,] =
    Matrix.identity prepared.Whole.Stage.Size

/// The default method. With `mayExclude` it can stop early to name rows that should be set aside.
let auto (settings: Settings) (record: Recorder) (mayExclude: bool) (prepared: Prepared) : Verdict =
    let basis =
        match settings.Taps, settings.Level, settings.Precision with
        | None, None, None -> Dependence.standard.Value
        | _ -> basisOf settings

    let report = prepared.Whole.Stage.Space.Execution.Report

    let isWhole (passes: Passes) : bool =
        passes.Stage.Count = prepared.Whole.Stage.Count

    let supervised (name: string) (from: float) (until: float) : Supervision =
        let rounds = ref 0.0
        report.Invoke(name, from)

        {
            Basis =
                if settings.Method = Method.RefinementAlone then
                    None
                else
                    Some basis
            Limit = defaultArg settings.MaxIterations 3000
            Observe =
                fun estimate pull ->
                    rounds.Value <- rounds.Value + 1.0
                    report.Invoke(name, from + (until - from) * rounds.Value / (rounds.Value + 5.0))
                    record estimate.Steps nan pull estimate.Unmixing
        }

    let first =
        Refinement.start (identity prepared)
        |> Schedule.solve (supervised "Searching" 0.15 0.4) prepared.Small (isWhole prepared.Small)

    let verdict =
        if mayExclude then
            Outliers.judge
                (supervised "Checking far rows" 0.4 0.5)
                prepared.Whitening
                prepared.Small
                prepared.Whole.Stage
                first
        else
            KeepAll first

    match verdict with
    | SetAside _ -> verdict
    | KeepAll estimate ->
        let small, large = prepared.Small, prepared.Large

        let wider =
            if large.Stage.Count > small.Stage.Count then
                Schedule.extend (supervised "Refining" 0.5 0.65) large (isWhole large) estimate
            else
                estimate

        let last = supervised "Refining on all rows" 0.65 0.95

        match Increments.refine last settings.Seed prepared wider with
        | Some finer -> KeepAll finer
        | None when isWhole large -> KeepAll wider
        | None -> KeepAll(Schedule.finish last prepared.Whole true wider)

/// The search alone, on the larger sample, with each angle found to a fifth of a degree.
let pairwise (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
    let stage = prepared.Large.Stage
    stage.Space.Execution.Report.Invoke("Searching", 0.15)

    let scan =
        {
            Basis = basisOf settings
            Choice = Lowest
            MostSweeps = defaultArg settings.MaxIterations 100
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

/// The caller's choices for the joint method, over its defaults.
let jointSettings (settings: Settings) : Paper.JointSettings =
    let defaults = Paper.Joint.defaults ()

    {
        Taps = defaultArg settings.Taps defaults.Taps
        Level = settings.Level
        Smoothness = settings.Smoothness
        Precision = defaultArg settings.Precision defaults.Precision
        Restarts = settings.Restarts
        Seed = settings.Seed
        MaxIterations = defaultArg settings.MaxIterations defaults.MaxIterations
    }

/// The paper's method, on all the rows at once.
let joint (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
    let stage = prepared.Whole.Stage
    let execution = stage.Space.Execution

    let white =
        Projection.toMatrix stage.Space stage.Projection (Array.zeroCreate stage.Size) stage.Rows stage.Count

    let report =
        System.Action<string, float>(fun _ share -> execution.Report.Invoke("Descending", 0.15 + 0.8 * share))

    let descent =
        Paper.Joint.fit (jointSettings settings) { execution with Report = report } white

    descent.Trace
    |> Array.iteri (fun i point -> record i point.Contrast nan point.Rotation)

    { Refinement.start descent.Final.Rotation with
        Steps = descent.Trace.Length - 1
        Ending =
            if descent.Stop = Paper.DescentStop.Converged then
                Ending.Converged
            else
                Ending.IterationLimit
    }

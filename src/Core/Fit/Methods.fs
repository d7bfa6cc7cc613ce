module internal WaveletIca.Core.Methods

type Recorder = int -> float -> float -> float[,] -> unit

/// No one knows how many rounds a refinement will take, so its progress nears its end ever more slowly.
[<Literal>]
let private RoundsToHalfway: float = 5.0

let private basisOf (settings: Settings) : PairBasis =
    PairBasis(
        defaultArg settings.Taps Tuning.Search.taps,
        defaultArg settings.Level Tuning.Search.level,
        defaultArg settings.Precision Tuning.Search.precisionAlone
    )

let private identity (prepared: Prepared) : float[,] =
    Matrix.identity prepared.Whole.Frame.Size

let auto (settings: Settings) (record: Recorder) (mayExclude: bool) (prepared: Prepared) : Screening =
    let basis =
        match settings.Taps, settings.Level, settings.Precision with
        | None, None, None -> Dependence.standard.Value
        | _ -> basisOf settings

    let searcher: Schedule.Searcher =
        if settings.Method = Method.RefinementAlone then
            fun _ _ -> None
        else
            Schedule.searchOn basis

    let report = prepared.Whole.Frame.Space.Execution.Report

    let isWhole (passes: Passes) : bool =
        passes.Frame.Count = prepared.Whole.Frame.Count

    let reporting (name: string) (from: float) (until: float) : Control =
        let rounds = ref 0.0
        report.Invoke(name, from)

        {
            Limit = defaultArg settings.MaxIterations Tuning.Steps.limit
            Observe =
                fun estimate residual ->
                    rounds.Value <- rounds.Value + 1.0
                    report.Invoke(name, from + (until - from) * rounds.Value / (rounds.Value + RoundsToHalfway))
                    record estimate.Steps nan residual estimate.Unmixing
        }

    let first =
        Refinement.start (identity prepared)
        |> Schedule.solve searcher (reporting "Searching" 0.15 0.4) prepared.Small (isWhole prepared.Small)

    let screening =
        if mayExclude then
            Outliers.judge
                searcher
                (reporting "Checking far rows" 0.4 0.5)
                prepared.Whitening
                prepared.Small
                prepared.Whole.Frame
                first
        else
            KeepAll first

    match screening with
    | SetAside _ -> screening
    | KeepAll estimate ->
        let small, large = prepared.Small, prepared.Large

        let wider =
            if large.Frame.Count > small.Frame.Count then
                Schedule.extend searcher (reporting "Refining" 0.5 0.65) large (isWhole large) estimate
            else
                estimate

        let last = reporting "Refining on all rows" 0.65 0.95

        match Increments.refine last settings.Seed prepared wider with
        | Some finer -> KeepAll finer
        | None when isWhole large -> KeepAll wider
        | None -> KeepAll(Schedule.finish last prepared.Whole true wider)

let pairwise (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
    let frame = prepared.Large.Frame
    frame.Space.Execution.Report.Invoke("Searching", 0.15)

    let scan =
        {
            Basis = basisOf settings
            Choice = Lowest
            MostSweeps = defaultArg settings.MaxIterations Tuning.Search.sweepsAlone
        }

    let searched = Search.run prepared.Large scan (frame.Leave(identity prepared))
    record searched.Sweeps nan nan searched.Turned

    { Refinement.start searched.Turned with
        Steps = searched.Sweeps
        Ending =
            if searched.AtRest then
                Ending.Converged
            else
                Ending.IterationLimit
    }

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

let joint (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
    let frame = prepared.Whole.Frame
    let execution = frame.Space.Execution

    let white =
        Projection.toMatrix frame.Space frame.Projection (Array.zeroCreate frame.Size) frame.Rows frame.Count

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

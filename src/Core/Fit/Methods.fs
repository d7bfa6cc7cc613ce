module internal WaveletIca.Core.Methods

type Recorder = int -> float -> float -> float[,] -> unit

type Recipe =
    {
        Admit: int -> int -> unit
        Run: Recorder -> bool -> Prepared -> Result<Answer, int[]>
    }

/// No one knows how many rounds a refinement will take, so its progress nears its end ever more slowly.
[<Literal>]
let private RoundsToHalfway: float = 5.0

let private basisOf (precision: int) (settings: Settings) : PairBasis =
    PairBasis(
        defaultArg settings.Taps Tuning.Search.taps,
        defaultArg settings.Level Tuning.Search.level,
        defaultArg settings.Precision precision
    )

let private identity (prepared: Prepared) : float[,] =
    Matrix.identity prepared.Whole.Frame.Size

let private hasOrder (prepared: Prepared) (estimate: Estimate) : bool =
    let count, rows = prepared.Glimpse.Value

    let sources =
        {
            Shift = prepared.Whitening.Mean
            Matrix = Some(Matrix.multiply (Matrix.unitRows estimate.Unmixing) prepared.Whitening.Forward)
        }

    Order.found prepared.Whole.Frame.Space sources count rows

let independent (estimate: Estimate) : Answer =
    {
        Estimate = estimate
        Views = ViewsUsed.Rows
        Ordering = None
    }

/// The answer of a method that does not use the bands.
let private asItIs (prepared: Prepared) (passes: Passes) (estimate: Estimate) : Answer =
    if hasOrder prepared estimate then
        Ordered.onRows passes estimate
    else
        independent estimate

let private refined
    (searcher: Schedule.Searcher)
    (settings: Settings)
    (record: Recorder)
    (mayExclude: bool)
    (prepared: Prepared)
    : Result<Answer, int[]> =
    let report = prepared.Whole.Frame.Space.Execution.Report

    let isWhole (passes: Passes) : bool =
        passes.Frame.Count = prepared.Whole.Frame.Count

    let limit = defaultArg settings.MaxIterations Tuning.Steps.limit

    let recording =
        {
            Limit = limit
            Observe = fun estimate residual -> record estimate.Steps nan residual estimate.Unmixing
        }

    let busy (name: string) (from: float) (until: float) (control: Control) : Control =
        let rounds = ref 0.0
        report.Invoke(name, from)

        { control with
            Observe =
                fun estimate residual ->
                    rounds.Value <- rounds.Value + 1.0
                    report.Invoke(name, from + (until - from) * rounds.Value / (rounds.Value + RoundsToHalfway))
                    control.Observe estimate residual
        }

    let reporting (name: string) (from: float) (until: float) : Control = busy name from until recording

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
    | SetAside far -> Error far
    | KeepAll estimate ->
        let small, large = prepared.Small, prepared.Large

        let wider =
            if not (isWhole small) then
                Schedule.extend searcher (reporting "Refining" 0.5 0.65) large (isWhole large) estimate
            else
                estimate

        let last = reporting "Refining on all rows" 0.65 0.8

        let passes, own =
            match Increments.refine last settings.Seed prepared wider with
            | Some found -> found
            | None when isWhole large -> prepared.Whole, wider
            | None -> prepared.Whole, Schedule.finish last prepared.Whole true wider

        let withBands (forced: bool) : Answer =
            let progress =
                busy
                    "Refining with the bands"
                    0.8
                    0.95
                    { recording with
                        Observe = fun _ _ -> ()
                    }

            Ordered.withBands recording progress forced prepared.Whitening passes own

        match settings.Method with
        | Method.Bands -> Ok(withBands true)
        | Method.Auto when hasOrder prepared own -> Ok(withBands false)
        | Method.Auto -> Ok(independent own)
        | _ -> Ok(asItIs prepared passes own)

/// The search alone, on the larger sample, with each angle found to a fifth of a degree.
let private pairwise (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
    let frame = prepared.Large.Frame
    frame.Space.Execution.Report.Invoke("Searching", 0.15)

    let scan =
        {
            Basis = basisOf Tuning.Search.precisionAlone settings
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

/// The caller's choices for the joint method, over its defaults.
let private jointSettings (settings: Settings) : Paper.JointSettings =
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
let private joint (settings: Settings) (record: Recorder) (prepared: Prepared) : Estimate =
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

let onRows (searcher: Schedule.Searcher) (settings: Settings) : Recipe =
    {
        Admit = fun _ _ -> ()
        Run = refined searcher settings
    }

let recipe (settings: Settings) : Recipe =
    match settings.Method with
    | Method.Joint ->
        {
            Admit = Paper.Joint.check (jointSettings settings)
            Run = fun record _ prepared -> Ok(asItIs prepared prepared.Whole (joint settings record prepared))
        }
    | Method.Pairwise ->
        {
            Admit = fun _ _ -> ()
            Run = fun record _ prepared -> Ok(asItIs prepared prepared.Whole (pairwise settings record prepared))
        }
    | _ -> onRows (Schedule.searchOn (basisOf Tuning.Search.precision settings)) settings

namespace WaveletIca.Core

type internal ViewsUsed =
    | Rows = 0
    | RowsAndBands = 1
    | MostlyRows = 2

type internal Ordering =
    {
        Errors: float[,]
        Memory: float[]
        Alike: int[] -> bool[,]
        Misfits: bool
    }

type internal Answer =
    {
        Estimate: Estimate
        Views: ViewsUsed
        Ordering: Ordering option
    }

module internal Ordered =

    let private answer (views: ViewsUsed) (alike: int[] -> bool[,]) (frame: Frame) (agreement: Agreement) : Answer =
        // The frame's sources may be differences, whose sizes are not those of the sources themselves.
        let sizes = frame.Deviations(Matrix.unitRows agreement.Estimate.Unmixing)

        let errors =
            Matrix.init frame.Size frame.Size (fun i k -> min 1.0 (agreement.Errors[i, k] * sizes[i] / sizes[k]))

        {
            Estimate = agreement.Estimate
            Views = views
            Ordering =
                Some
                    {
                        Errors = errors
                        Memory = agreement.Memory
                        Alike = alike
                        Misfits = false
                    }
        }

    let private scoresAt (passes: Passes) (estimate: Estimate) : Score[] =
        Refinement.scores
            passes
            (Refinement.finestFor passes.Frame)
            true
            estimate.Scores
            (passes.Frame.Enter estimate.Unmixing)

    /// An estimate with the errors that the rows' view and some others give it.
    let private assessed (passes: Passes) (others: (float * View)[]) (estimate: Estimate) : Agreement =
        let unmixing, scores =
            passes.Frame.Enter estimate.Unmixing, scoresAt passes estimate

        let noise = Views.noise passes scores unmixing
        let views = Array.append [| 1.0, Views.ofRows passes scores noise unmixing |] others

        {
            Estimate = { estimate with Scores = scores }
            Errors = snd (Views.agreed scores.Length views)
            Memory = noise.Memory
            Misfit = infinity
        }

    let onRows (passes: Passes) (estimate: Estimate) : Answer =
        assessed passes [||] estimate
        |> answer ViewsUsed.Rows (fun some -> Array2D.create some.Length some.Length true) passes.Frame

    /// The rows' log-likelihood, in nats a row, by smooth densities and less a constant.
    let private likelihood (passes: Passes) (unmixing: float[,]) : float =
        passes.Histograms(unmixing, Array.create passes.Frame.Size (Bins.usual ()), Bins.count 0)
        |> Array.sumBy (fun counts -> Negentropy.evidence counts / float (Bins.total counts))
        |> (+) (log (abs (Matrix.determinant unmixing)))

    /// What fitting gains by chance, in nats a row: one for each pair of sources and each independent row.
    let private optimism (frame: Frame) (memory: float[,]) : float =
        0.5 * Array.sum (Matrix.entries(memory).ToArray()) / float frame.Count

    /// Whether the rows bear out an unmixing, beside their own answer.
    let private bearsOut (passes: Passes) (memory: Lazy<float[,]>) (own: Estimate) : float -> float[,] -> bool =
        let start = passes.Frame.Enter own.Unmixing
        let best = lazy (likelihood passes start)

        let allowed (misfit: float) : float =
            optimism passes.Frame memory.Value
            * (Tuning.Combined.mostLoss
               + Tuning.Combined.lossOfFew / float (passes.Frame.Size - 1))
            * (if misfit < Tuning.Combined.fitting then
                   Tuning.Combined.fittingLoss
               else
                   1.0)

        fun misfit unmixing ->
            Matrix.maxAbs (Trust.leaks start unmixing) < Tuning.Combined.sameSources
            || best.Value - likelihood passes unmixing < allowed misfit

    /// Runs of a long recording, on which all but the last steps are taken.
    let private excerpt (whitening: Whitening) (passes: Passes) : Passes =
        let frame = passes.Frame

        let rows =
            max Tuning.Bands.excerptRows (Tuning.Bands.excerptRowsPerSource * frame.Size)

        if float frame.Count <= Tuning.Samples.worthDrawing * float rows then
            passes
        else
            Rows.pick (Runs.spread frame.Count Tuning.Bands.excerptRuns (rows / Tuning.Bands.excerptRuns)) frame.Rows
            |> Frame.part
                frame.Space
                { whitening with
                    Mean = frame.Projection.Shift
                }
            |> Option.map Passes
            |> Option.defaultValue passes

    let private scalesOf (banding: Banding) (blends: float[][]) (frame: Frame) : Scales =
        let coefficients =
            Coefficients(frame.Space, frame.Projection, frame.Rows, frame.Count, banding.Depth)

        Scales(coefficients, banding.Counted, blends)

    /// Some of the rows or all of them, with both views.
    type private Ground =
        {
            Rows: Passes
            Bands: Lazy<BandPasses>
            /// How much the order of the rows inflates the noise of each pair, at the rows' own answer.
            Inflation: Lazy<float[,]>
        }

    /// The excerpt and all the rows, which on a short recording are the same. The whole starts from the blends and
    /// scores that the excerpt has reached when it is first asked for.
    let private grounds (banding: Banding) (first: Passes) (whole: Passes) (own: Estimate) : Ground * Ground =
        let ground (passes: Passes) (bands: Lazy<BandPasses>) : Ground =
            {
                Rows = passes
                Bands = bands
                Inflation = lazy (Views.noise passes (scoresAt passes own) (passes.Frame.Enter own.Unmixing)).Inflation
            }

        let scales =
            scalesOf banding (Array.create whole.Frame.Size banding.Blend) first.Frame

        let bands = BandPasses(scales, [||])
        bands.Warm(first.Frame.Enter own.Unmixing)
        let early = ground first (Lazy<BandPasses>(bands))

        if first.Frame.Count = whole.Frame.Count then
            early, early
        else
            early, ground whole (lazy BandPasses(scalesOf banding scales.Blends whole.Frame, bands.Scores))

    /// The bands lead on the excerpt, and then both views count in full on all the rows.
    let private together
        (control: Control)
        (allowed: float -> float[,] -> bool)
        (early: Ground)
        (whole: Ground)
        (own: Estimate)
        : Agreement option =
        let leading =
            {
                Rows = Tuning.Combined.ledShare
                Bands = 1.0
                Tolerance = Tuning.Combined.leadTolerance
            }

        let equal =
            { leading with
                Rows = 1.0
                Tolerance = Tuning.Combined.tolerance
            }

        let sparingOne =
            { control with
                Limit = control.Limit - 1
            }

        Combined.run sparingOne early.Rows early.Bands.Value leading allowed own
        |> Option.bind (fun led ->
            Combined.run control whole.Rows whole.Bands.Value equal (fun _ _ -> true) led.Estimate)

    /// The rows' own refinement with a small share for the bands, unless that share would change nothing.
    let private mostlyRows (control: Control) (whole: Ground) (own: Estimate) : Agreement option =
        let frame = whole.Rows.Frame
        let chance = optimism frame whole.Inflation.Value / float frame.Size

        let share =
            min Tuning.Combined.mostShare (Tuning.Combined.sharePerOptimism * chance)

        if share < Tuning.Combined.leastShare then
            None
        else
            let bands = whole.Bands.Value

            let phase =
                Phases.final frame
                |> Phases.amongMany frame
                |> Leaning.onBands bands share whole.Inflation.Value

            let found = Refinement.run control whole.Rows phase own
            let _, sums = bands.Near(frame.Enter found.Unmixing)
            Some(assessed whole.Rows [| share, Views.ofBands sums |] found)

    let private misfitting (answer: Answer) : Answer =
        { answer with
            Ordering = answer.Ordering |> Option.map (fun ordering -> { ordering with Misfits = true })
        }

    /// The first of three answers that the rows bear out: both views, mostly the rows, or the rows alone.
    let private firstBorneOut
        (control: Control)
        (busy: Control)
        (forced: bool)
        (own: Estimate)
        (early: Ground, whole: Ground)
        : Answer =
        let frame = whole.Rows.Frame

        let borneOut (ground: Ground) : float -> float[,] -> bool =
            if forced then
                fun _ _ -> true
            else
                bearsOut ground.Rows ground.Inflation own

        // The likelihood weighs all the sources together, and would let a few of them be spoilt.
        let acceptable (found: Agreement) : bool =
            let unmixing = frame.Enter found.Estimate.Unmixing

            borneOut whole found.Misfit unmixing
            && (forced || not (Leftover.correlated whole.Rows unmixing))

        // The steps join the fit's history only if their answer is taken.
        let attempt (views: ViewsUsed) (run: Control -> Agreement option) : Answer option =
            let steps = ResizeArray<Estimate * float>()

            let observe (estimate: Estimate) (residual: float) : unit =
                steps.Add(estimate, residual)
                busy.Observe estimate residual

            run { control with Observe = observe }
            |> Option.filter acceptable
            |> Option.map (fun found ->
                for estimate, residual in steps do
                    control.Observe estimate residual

                let scales = whole.Bands.Value.Scales
                answer views (Alike.among scales (frame.Enter found.Estimate.Unmixing)) frame found)

        attempt ViewsUsed.RowsAndBands (fun watched -> together watched (borneOut early) early whole own)
        |> Option.defaultWith (fun () ->
            attempt ViewsUsed.MostlyRows (fun watched -> mostlyRows watched whole own)
            |> Option.defaultWith (fun () -> onRows whole.Rows own)
            |> misfitting)

    let withBands
        (control: Control)
        (busy: Control)
        (forced: bool)
        (whitening: Whitening)
        (passes: Passes)
        (estimate: Estimate)
        : Answer =
        // The bands take two steps at the least.
        (if estimate.Steps + 2 > control.Limit then
             None
         else
             let first = excerpt whitening passes

             Depth.choose first.Frame (first.Frame.Enter estimate.Unmixing)
             |> Option.map (fun banding -> grounds banding first passes estimate)
             |> Option.map (firstBorneOut control busy forced estimate))
        |> Option.defaultWith (fun () -> onRows passes estimate)

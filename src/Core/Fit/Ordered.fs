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

    let private bandsOf (banding: Banding) (blends: float[][]) (frame: Frame) (estimate: Estimate) : BandPasses =
        let coefficients =
            Coefficients(frame.Space, frame.Projection, frame.Rows, frame.Count, banding.Depth)

        BandPasses(Scales(coefficients, banding.Counted, blends), frame.Enter estimate.Unmixing)

    let private misfitting (answer: Answer) : Answer =
        { answer with
            Ordering = answer.Ordering |> Option.map (fun ordering -> { ordering with Misfits = true })
        }

    let private atDepth
        (control: Control)
        (busy: Control)
        (forced: bool)
        (first: Passes)
        (whole: Passes)
        (own: Estimate)
        (banding: Banding)
        : Answer =
        let steps = ResizeArray<Estimate * float>()

        let watched =
            { control with
                Observe =
                    fun estimate residual ->
                        steps.Add(estimate, residual)
                        busy.Observe estimate residual
            }

        let memoryOf (passes: Passes) : Lazy<float[,]> =
            lazy (Views.noise passes (scoresAt passes own) (passes.Frame.Enter own.Unmixing)).Inflation

        let isWhole = first.Frame.Count = whole.Frame.Count
        let firstMemory = memoryOf first
        let memory = if isWhole then firstMemory else memoryOf whole
        let always (_: float) (_: float[,]) : bool = true
        let borneOut = if forced then always else bearsOut whole memory own

        let early =
            bandsOf banding (Array.create whole.Frame.Size banding.Blend) first.Frame own

        let onWhole
            (run: BandPasses -> Estimate -> Agreement option)
            (views: ViewsUsed)
            (start: Estimate)
            : Answer option =
            let bands =
                if isWhole then
                    early
                else
                    bandsOf banding early.Scales.Blends whole.Frame start

            run bands start
            |> Option.filter (fun found -> borneOut found.Misfit (whole.Frame.Enter found.Estimate.Unmixing))
            |> Option.map (fun found ->
                for estimate, residual in steps do
                    control.Observe estimate residual

                answer views (Alike.among bands.Scales (whole.Frame.Enter found.Estimate.Unmixing)) whole.Frame found)

        let shares (rows: float) (bands: float) (tolerance: float) : Shares =
            {
                Rows = rows
                Bands = bands
                Tolerance = tolerance
            }

        let mostlyRows () : Answer option =
            let chance = optimism whole.Frame memory.Value / float whole.Frame.Size

            let share =
                min Tuning.Combined.mostShare (Tuning.Combined.sharePerOptimism * chance)

            steps.Clear()

            if share < Tuning.Combined.leastShare then
                None
            else
                let lean (bands: BandPasses) (start: Estimate) : Agreement option =
                    let phase = Phases.final whole.Frame |> Phases.amongMany whole.Frame

                    let found =
                        Refinement.run watched whole (Leaning.onBands bands share memory.Value phase) start

                    Some(assessed whole [| share, Views.ofBands (bands.Sums(whole.Frame.Enter found.Unmixing)) |] found)

                onWhole lean ViewsUsed.MostlyRows own

        let leading = shares Tuning.Combined.ledShare 1.0 Tuning.Combined.leadTolerance

        let allowed =
            (if forced || isWhole then
                 borneOut
             else
                 bearsOut first firstMemory own)

        Combined.run
            { watched with
                Limit = control.Limit - 1
            }
            first
            early
            leading
            allowed
            own
        |> Option.bind (fun led ->
            onWhole
                (fun bands -> Combined.run watched whole bands (shares 1.0 1.0 Tuning.Combined.tolerance) always)
                ViewsUsed.RowsAndBands
                led.Estimate)
        |> Option.defaultWith (fun () -> mostlyRows () |> Option.defaultWith (fun () -> onRows whole own) |> misfitting)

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
             |> Option.map (atDepth control busy forced first passes estimate))
        |> Option.defaultWith (fun () -> onRows passes estimate)

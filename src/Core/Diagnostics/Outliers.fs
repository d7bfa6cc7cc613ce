namespace WaveletIca.Core

type internal Screening =
    | KeepAll of Estimate
    | SetAside of int[]

module internal Outliers =

    /// The radius that one Gaussian row in a thousand passes, by Wilson and Hilferty's approximation.
    let private edge (size: int) : float =
        let spread = 2.0 / (9.0 * float size)

        sqrt (
            float size
            * pown (1.0 - spread + Tuning.Outliers.edgeDeviations * sqrt spread) 3
        )

    /// The sample without its far rows. Far rows inflate the covariance and so hide each
    /// other, hence the repeats. If the far rows turn out to be all there is of some source, they all stay.
    let private bulk (whitening: Whitening) (sample: Frame) : Frame =
        let edge = edge sample.Size

        let rec trim (repeats: int) (frame: Frame) : Frame =
            let far = FarRows.find sample.Space frame.Projection edge sample.Rows
            let radii = far |> Array.map _.Radius
            System.Array.Sort radii
            let most = sample.Count / Tuning.Outliers.trimmedOneIn

            let cut =
                if far.Length > most then
                    radii[far.Length - most - 1]
                else
                    edge

            let kept = Array.create sample.Count true

            for row in far do
                kept[row.Row] <- row.Radius <= cut

            let indices = Array.init sample.Count id |> Array.filter (fun i -> kept[i])
            let before, now = sample.Count - frame.Count, sample.Count - indices.Length

            // A row that is kept yet far out means that what is left of a sparse source is being trimmed away.
            let settled =
                now - before <= 0
                || radii[far.Length - before - 1] < Tuning.Outliers.wellBeyond * edge

            if
                repeats = 0
                || (now <= before + before / Tuning.Outliers.trimGrowthOneIn + 1
                    && settled
                    && (before > 0 || now = 0))
            then
                frame
            else
                match Frame.part sample.Space whitening (Rows.pick indices sample.Rows) with
                | Some next -> trim (repeats - 1) next
                | None -> sample

        trim Tuning.Outliers.trims sample

    /// The least share of its spread that any direction of the sample keeps in the bulk.
    let private shrinkage (sample: Frame) (bulk: Frame) : float =
        let map =
            Matrix.multiply
                (sample.Leave(Matrix.identity bulk.Size))
                (Matrix.inverse (bulk.Leave(Matrix.identity bulk.Size)))

        sqrt (max 0.0 (Array.last (fst (Matrix.symmetricEigen (Matrix.multiply map (Matrix.transpose map))))))

    /// The dependence among the sources in standard deviations: over all pairs, or half that of the worst pair.
    let private dependence (passes: Passes) (estimate: Estimate) : float =
        let frame = passes.Frame

        let excess =
            Dependence.ofUnitVariance frame.Space (passes.Signals(frame.Enter estimate.Unmixing)) passes.SignalRows

        let total =
            Matrix.dot excess (Matrix.init frame.Size frame.Size (fun i k -> if i < k then 1.0 else 0.0))

        let pairs = float (frame.Size * (frame.Size - 1) / 2)

        Dependence.significance
            passes.SignalRows
            (max (total / sqrt pairs) (Tuning.Outliers.worstPairWeight * Matrix.maxAbs excess))

    /// A row that comes again and again, as padding or a dropout does, and makes the sources look dependent.
    /// Sparse sources repeat a row too, but stay independent.
    let private padding (sample: Passes) (whole: Frame) (estimate: Estimate) : int[] =
        match FarRows.repeated sample.Frame.Rows with
        | Some row when dependence sample estimate > Tuning.Trust.beyondChance ->
            let equal = FarRows.equalTo row whole.Rows

            if whole.Count - equal.Length > Tuning.Outliers.leastRowsPerSource * whole.Size then
                equal
            else
                [||]
        | _ -> [||]

    /// Of the rows beyond `radius`: all, if most are glitches, and otherwise none. A huge row that one source made
    /// has one large coordinate; a glitch has several.
    let private glitches (bulk: Frame) (inner: Estimate) (whole: Frame) (radius: float) : int[] =
        let sources =
            Matrix.multiply (bulk.Enter inner.Unmixing) bulk.Projection.Matrix.Value

        let far =
            FarRows.find
                whole.Space
                { bulk.Projection with
                    Matrix = Some sources
                }
                radius
                whole.Rows

        // The bulk's own errors leak a share of one large coordinate into the others.
        let errors = Trust.pairErrors bulk.Count (inner.Scores |> Array.map _.Information)

        let leak =
            min
                (Tuning.Outliers.mostLeak * sqrt (float bulk.Size))
                (Tuning.Outliers.leakErrors
                 * Array.max (Matrix.rowNorms (Matrix.transpose errors)))

        let mostlyUnexplained (radiusOf: FarRow -> float) : bool =
            let unexplained (row: FarRow) : bool =
                sqrt (max 0.0 (radiusOf row ** 2.0 - row.Largest ** 2.0)) >
                    Tuning.Outliers.wellBeyond * edge bulk.Size + leak * row.Largest

            2 * (Array.filter unexplained far).Length > far.Length

        // One row of a rare source says little of its leak into the others, which can then be huge. The radius before
        // the unmixing does not depend on that.
        let whiteRadius () : FarRow -> float =
            let white = System.Collections.Generic.Dictionary<int, float>()

            for row in FarRows.find whole.Space bulk.Projection radius whole.Rows do
                white[row.Row] <- row.Radius

            fun row -> if white.ContainsKey row.Row then white[row.Row] else radius

        if mostlyUnexplained _.Radius && mostlyUnexplained (whiteRadius ()) then
            far |> Array.map _.Row
        else
            [||]

    let private judgeFarRows
        (searcher: Schedule.Searcher)
        (control: Control)
        (sample: Passes)
        (bulk: Frame)
        (whole: Frame)
        (estimate: Estimate)
        : Screening =
        let edge = edge bulk.Size

        let counts =
            FarRows.count
                whole.Space
                bulk.Projection
                [| edge; Tuning.Outliers.veryFar * edge; Tuning.Outliers.gross |]
                whole.Rows

        let near, far, gross = counts[0], counts[1], counts[2]

        let few (count: FarCount) : bool =
            count.Rows > 0 && count.Rows <= whole.Count / Tuning.Outliers.fewOneIn

        // Far rows in runs are events, such as blinks and heartbeats: what a fit is there to find.
        let scattered (count: FarCount) : bool =
            few count && 2 * count.Following < count.Rows

        let passes = Passes bulk

        let unwatched = { control with Observe = fun _ _ -> () }

        let inner: Lazy<Estimate> =
            lazy
                (if bulk.Count = sample.Frame.Count then
                     estimate
                 elif bulk.Size > Tuning.Outliers.mostSourcesCaptured then
                     Schedule.finish unwatched passes false estimate
                 else
                     Schedule.solve searcher unwatched passes false estimate)

        let disagrees (other: Estimate) : bool =
            let information = inner.Value.Scores |> Array.map _.Information

            let bar =
                Tuning.Outliers.disagreement
                + Tuning.Outliers.disagreementPerLog
                  * log (float (bulk.Size * (bulk.Size - 1) / 2))

            Trust.disagreement bulk.Count information (bulk.Enter inner.Value.Unmixing) (bulk.Enter other.Unmixing) >
                bar

        let glitched =
            if scattered far then
                glitches bulk inner.Value whole (Tuning.Outliers.veryFar * edge)
            elif few gross then
                glitches bulk inner.Value whole Tuning.Outliers.gross
            else
                [||]

        if glitched.Length > 0 then
            SetAside glitched
        elif
            scattered near
            && shrinkage sample.Frame bulk > Tuning.Outliers.mildShrinkage
            && near.Rows > Tuning.Outliers.chanceRows + whole.Count / Tuning.Outliers.chanceOneIn
            && disagrees estimate
            && dependence passes inner.Value < Tuning.Outliers.independent
        then
            // The model holds without the far rows and gives another answer. They may only have misled the search.
            match
                Schedule.finish control sample (sample.Frame.Count = whole.Count) { inner.Value with Scores = [||] }
            with
            | again when not (disagrees again) -> KeepAll again
            | _ -> SetAside(FarRows.find whole.Space bulk.Projection edge whole.Rows |> Array.map _.Row)
        else
            KeepAll estimate

    /// With very heavy tails a few rows make the whole covariance, and can lead the first solution astray. Then the
    /// bulk gives a second start, and the solution with less dependence is kept.
    let private restarted
        (searcher: Schedule.Searcher)
        (control: Control)
        (sample: Passes)
        (bulk: Frame)
        (allRows: bool)
        (estimate: Estimate)
        : Estimate =
        let left =
            if shrinkage sample.Frame bulk < Tuning.Outliers.severeShrinkage then
                dependence (Passes bulk) estimate
            else
                0.0

        if left > Tuning.Outliers.independent then
            let inner =
                Schedule.solve searcher control (Passes bulk) false { estimate with Scores = [||] }

            let again = Schedule.finish control sample allRows { inner with Scores = [||] }

            if dependence (Passes bulk) again < left then
                again
            else
                estimate
        else
            estimate

    let judge
        (searcher: Schedule.Searcher)
        (control: Control)
        (whitening: Whitening)
        (sample: Passes)
        (whole: Frame)
        (estimate: Estimate)
        : Screening =
        match padding sample whole estimate with
        | [||] ->
            let bulk = bulk whitening sample.Frame

            match judgeFarRows searcher control sample bulk whole estimate with
            | KeepAll kept -> KeepAll(restarted searcher control sample bulk (sample.Frame.Count = whole.Count) kept)
            | screening -> screening
        | rows -> SetAside rows

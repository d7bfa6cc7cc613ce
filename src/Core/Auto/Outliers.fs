namespace WaveletIca.Core

type internal Verdict =
    /// Every row stays, and the fit goes on from this estimate.
    | KeepAll of Estimate
    /// These rows, ascending, do not follow the mixture.
    | SetAside of int[]

/// Tells outliers from heavy tails. Distance alone cannot: a blink or a Cauchy source makes far rows too, and they
/// are the most informative ones. So the bulk of a sample is separated on its own, and the far rows are judged by it.
module internal Outliers =

    /// Beyond this radius rows would swamp the covariance, whether they come alone or in runs.
    [<Literal>]
    let private Gross: float = 100.0

    /// The radius that one Gaussian row in a thousand passes, by Wilson and Hilferty's approximation.
    let private edge (size: int) : float =
        let spread = 2.0 / (9.0 * float size)
        sqrt (float size * pown (1.0 - spread + 3.09 * sqrt spread) 3)

    /// The sample without its far rows, a tenth of it at most. Far rows inflate the covariance and so hide each
    /// other, hence the repeats. If the far rows turn out to be all there is of some source, they all stay.
    let private bulk (whitening: Whitening) (sample: Stage) : Stage =
        let edge = edge sample.Size

        let rec trim (repeats: int) (stage: Stage) : Stage =
            let far = FarRows.find sample.Space stage.Projection edge sample.Rows
            let radii = far |> Array.map _.Radius
            System.Array.Sort radii
            let most = sample.Count / 10

            let cut =
                if far.Length > most then
                    radii[far.Length - most - 1]
                else
                    edge

            let kept = Array.create sample.Count true

            for row in far do
                kept[row.Row] <- row.Radius <= cut

            let indices = Array.init sample.Count id |> Array.filter (fun i -> kept[i])
            let before, now = sample.Count - stage.Count, sample.Count - indices.Length

            // A row that is kept yet far out means that what is left of a sparse source is being peeled away.
            let settled = now - before <= 0 || radii[far.Length - before - 1] < 1.5 * edge

            if
                repeats = 0
                || (now <= before + before / 4 + 1 && settled && (before > 0 || now = 0))
            then
                stage
            else
                match Stage.part sample.Space whitening (Rows.pick indices sample.Rows) with
                | Some next -> trim (repeats - 1) next
                | None -> sample

        trim 12 sample

    /// The least share of its spread that any direction of the sample keeps in the bulk.
    let private shrinkage (sample: Stage) (bulk: Stage) : float =
        let map =
            Matrix.multiply
                (sample.Leave(Matrix.identity bulk.Size))
                (Matrix.inverse (bulk.Leave(Matrix.identity bulk.Size)))

        sqrt (max 0.0 (Array.last (fst (Matrix.symmetricEigen (Matrix.multiply map (Matrix.transpose map))))))

    /// The dependence among the sources in standard deviations: over all pairs, or half that of the worst pair.
    let private dependence (passes: Passes) (estimate: Estimate) : float =
        let stage = passes.Stage

        let excess =
            Dependence.ofUnitVariance stage.Space (passes.Signals(stage.Enter estimate.Unmixing)) passes.SignalRows

        let total =
            Matrix.dot excess (Matrix.init stage.Size stage.Size (fun i k -> if i < k then 1.0 else 0.0))

        let pairs = float (stage.Size * (stage.Size - 1) / 2)
        Dependence.significance passes.SignalRows (max (total / sqrt pairs) (0.5 * Matrix.maxAbs excess))

    /// A row that comes again and again, as padding or a dropout does, and makes the sources look dependent.
    /// Sparse sources repeat a row too, but stay independent.
    let private padding (sample: Passes) (whole: Stage) (estimate: Estimate) : int[] =
        match FarRows.repeated sample.Stage.Rows with
        | Some row when dependence sample estimate > 12.0 ->
            let equal = FarRows.equalTo row whole.Rows

            if whole.Count - equal.Length > 20 * whole.Size then
                equal
            else
                [||]
        | _ -> [||]

    /// Of the rows beyond `radius`: all, if most are glitches, and otherwise none. A huge row that one source made
    /// has one large coordinate; a glitch has several.
    let private glitches (bulk: Stage) (inner: Estimate) (whole: Stage) (radius: float) : int[] =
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
            min (0.1 * sqrt (float bulk.Size)) (3.0 * Array.max (Matrix.rowNorms (Matrix.transpose errors)))

        let unexplained (row: FarRow) : bool =
            sqrt (max 0.0 (row.Radius ** 2.0 - row.Largest ** 2.0)) > 1.5 * edge bulk.Size + leak * row.Largest

        if 2 * (Array.filter unexplained far).Length > far.Length then
            far |> Array.map _.Row
        else
            [||]

    let private judgeFarRows
        (supervision: Supervision)
        (sample: Passes)
        (bulk: Stage)
        (whole: Stage)
        (estimate: Estimate)
        : Verdict =
        let edge = edge bulk.Size

        let counts =
            FarRows.count whole.Space bulk.Projection [| edge; 4.0 * edge; Gross |] whole.Rows

        let near, far, gross = counts[0], counts[1], counts[2]

        let few (count: FarCount) : bool =
            count.Rows > 0 && count.Rows <= whole.Count / 20

        // Far rows in runs are events, such as blinks and heartbeats: what a fit is there to find.
        let scattered (count: FarCount) : bool =
            few count && 2 * count.Following < count.Rows

        let passes = Passes bulk

        let unwatched =
            { supervision with
                Observe = fun _ _ -> ()
            }

        let inner: Lazy<Estimate> =
            lazy
                (if bulk.Count = sample.Stage.Count then
                     estimate
                 elif bulk.Size > 8 then
                     // Among many sources a few rows can bias the answer, but not capture the search.
                     Schedule.finish unwatched passes false estimate
                 else
                     Schedule.solve unwatched passes false estimate)

        let disagrees (other: Estimate) : bool =
            let information = inner.Value.Scores |> Array.map _.Information
            let bar = 11.0 + 4.0 * log (float (bulk.Size * (bulk.Size - 1) / 2))

            Trust.disagreement bulk.Count information (bulk.Enter inner.Value.Unmixing) (bulk.Enter other.Unmixing) >
                bar

        let glitched =
            if scattered far then
                glitches bulk inner.Value whole (4.0 * edge)
            elif few gross then
                glitches bulk inner.Value whole Gross
            else
                [||]

        if glitched.Length > 0 then
            SetAside glitched
        elif
            scattered near
            && shrinkage sample.Stage bulk > 0.5
            && near.Rows > 2 + whole.Count / 300
            && disagrees estimate
            && dependence passes inner.Value < 5.0
        then
            // The model holds without the far rows and gives another answer. They may only have misled the search.
            match
                Schedule.finish supervision sample (sample.Stage.Count = whole.Count) { inner.Value with Scores = [||] }
            with
            | again when not (disagrees again) -> KeepAll again
            | _ -> SetAside(FarRows.find whole.Space bulk.Projection edge whole.Rows |> Array.map _.Row)
        else
            KeepAll estimate

    /// With very heavy tails a few rows make the whole covariance, and can lead the first solution astray. Then the
    /// bulk gives a second start, and the solution with less dependence is kept.
    let private restarted
        (supervision: Supervision)
        (sample: Passes)
        (bulk: Stage)
        (allRows: bool)
        (estimate: Estimate)
        : Estimate =
        let left =
            if shrinkage sample.Stage bulk < 0.25 then
                dependence (Passes bulk) estimate
            else
                0.0

        if left > 5.0 then
            let inner =
                Schedule.solve supervision (Passes bulk) false { estimate with Scores = [||] }

            let again = Schedule.finish supervision sample allRows { inner with Scores = [||] }

            if dependence (Passes bulk) again < left then
                again
            else
                estimate
        else
            estimate

    /// Judges the rows of `whole`, given the estimate on a sample of them.
    let judge
        (supervision: Supervision)
        (whitening: Whitening)
        (sample: Passes)
        (whole: Stage)
        (estimate: Estimate)
        : Verdict =
        match padding sample whole estimate with
        | [||] ->
            let bulk = bulk whitening sample.Stage

            match judgeFarRows supervision sample bulk whole estimate with
            | KeepAll kept -> KeepAll(restarted supervision sample bulk (sample.Stage.Count = whole.Count) kept)
            | verdict -> verdict
        | rows -> SetAside rows

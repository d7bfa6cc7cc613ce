namespace WaveletIca.Core

open Microsoft.FSharp.NativeInterop

/// A row far from the centre: its radius, and the size of its largest coordinate.
[<Struct>]
type internal FarRow =
    {
        Row: int
        Radius: float
        Largest: float
    }

type internal Verdict =
    /// Every row stays, and the fit goes on from this estimate.
    | KeepAll of Estimate
    /// These rows, ascending, do not follow the mixture.
    | SetAside of int[]

/// Tells outliers from heavy tails. Distance alone cannot: a blink or a Cauchy source makes far rows too, and they
/// are the most informative ones. So the bulk of a sample is separated on its own, and the far rows are judged by it.
module internal Outliers =

    /// Beyond this radius a row would swamp the covariance, whether or not the model fits the rest.
    [<Literal>]
    let private Gross: float = 100.0

    /// The radius that one Gaussian row in a thousand passes, by Wilson and Hilferty's approximation.
    let private edge (size: int) : float =
        let spread = 2.0 / (9.0 * float size)
        sqrt (float size * pown (1.0 - spread + Tune.get "EDGE" 3.09 * sqrt spread) 3)

    /// The rows whose projection passes `radius`, in order.
    let farRows (space: Workspace) (projection: Projection) (radius: float) (rows: Rows) : FarRow[] =
        let found = ResizeArray<FarRow>()
        let size = Projection.outputs projection

        Projection.iter space projection rows (fun row count tile ->
            let squares = NativePtr.stackalloc<float> Tile.Length
            Layout.squaredRadii tile size (Tile.paddedCount count) squares

            for t in 0 .. count - 1 do
                if NativePtr.get squares t > radius * radius then
                    let mutable largest = 0.0

                    for i in 0 .. size - 1 do
                        largest <- max largest (abs (NativePtr.get (Tile.line tile i) t))

                    let far =
                        {
                            Row = row + t
                            Radius = sqrt (NativePtr.get squares t)
                            Largest = largest
                        }

                    lock found (fun () -> found.Add far))

        found.Sort(fun a b -> compare a.Row b.Row)
        found.ToArray()

    /// The sample without its far rows, a tenth of it at most, and the radius at which it was cut. Far rows inflate
    /// the covariance and so hide each other, hence the repeats.
    let private bulk (whitening: Whitening) (sample: Stage) : (Stage * float) option =
        let rec trim (repeats: int) (dropped: int) (current: (Stage * float) option) : (Stage * float) option =
            let stage = current |> Option.map fst |> Option.defaultValue sample
            let far = farRows sample.Space stage.Projection (edge sample.Size) sample.Rows
            let radii = far |> Array.map _.Radius
            System.Array.Sort radii
            let most = sample.Count / 10

            let cut =
                if far.Length > most then
                    radii[far.Length - most - 1]
                else
                    edge sample.Size

            let kept = Array.create sample.Count true

            for row in far do
                kept[row.Row] <- row.Radius <= cut

            let indices = Array.init sample.Count id |> Array.filter (fun i -> kept[i])
            let drops = sample.Count - indices.Length

            if
                drops = 0
                || repeats = 0
                || (drops <= dropped + dropped / 4 && cut < 2.0 * edge sample.Size)
            then
                current
            else
                match Stage.part sample.Space whitening (Rows.pick indices sample.Rows) with
                | Some next -> trim (repeats - 1) drops (Some(next, cut))
                | None -> current

        trim 4 0 None

    /// A huge row that one source made has one large coordinate; a glitch has several.
    let private grossRows (stage: Stage) (estimate: Estimate) (whole: Stage) : int[] =
        let sources =
            Matrix.multiply (stage.Enter estimate.Unmixing) stage.Projection.Matrix.Value

        let far =
            farRows
                whole.Space
                { stage.Projection with
                    Matrix = Some sources
                }
                Gross
                whole.Rows

        let unexplained =
            far
            |> Array.filter (fun row ->
                sqrt (max 0.0 (row.Radius ** 2.0 - row.Largest ** 2.0)) > 3.0 * edge stage.Size + 0.05 * row.Largest)

        if 2 * unexplained.Length > far.Length && far.Length <= whole.Count / 20 then
            far |> Array.map _.Row
        else
            [||]

    /// Judges the rows of `whole`, given the estimate on a sample of them.
    let judge
        (supervision: Supervision)
        (basis: PairBasis)
        (whitening: Whitening)
        (sample: Passes)
        (whole: Stage)
        (estimate: Estimate)
        : Verdict =
        let allRows = sample.Stage.Count = whole.Count

        let unlessGross (stage: Stage) (judged: Estimate) (otherwise: unit -> Verdict) : Verdict =
            match grossRows stage judged whole with
            | [||] -> otherwise ()
            | rows -> SetAside rows

        match bulk whitening sample.Stage with
        | None when allRows -> KeepAll estimate
        | None -> unlessGross sample.Stage estimate (fun () -> KeepAll estimate)
        | Some(stage, cut) ->
            let passes = Passes stage

            let inner =
                Schedule.solve
                    { supervision with
                        Observe = fun _ _ -> ()
                    }
                    basis
                    passes
                    false
                    estimate

            let unmixing = stage.Enter inner.Unmixing

            let bar =
                Tune.get "BAR" 12.0 + 4.0 * log (float (stage.Size * (stage.Size - 1) / 2))

            let disagrees (other: Estimate) : bool =
                let d =
                    Trust.disagreement
                        stage.Count
                        (inner.Scores |> Array.map _.Information)
                        unmixing
                        (stage.Enter other.Unmixing)

                if Tune.debug then
                    eprintfn "  disagreement %.1f bar %.1f" d bar

                d > bar

            let independent () : bool =
                let excess =
                    Dependence.ofUnitVariance stage.Space (passes.Signals unmixing) stage.Count

                if Tune.debug then
                    eprintfn "  bulk z %.1f" (Dependence.significance stage.Count (Matrix.maxAbs excess))

                Dependence.significance stage.Count (Matrix.maxAbs excess) < Tune.get "IND" 0.5 * bar

            unlessGross stage inner (fun () ->
                if not (disagrees estimate && independent ()) then
                    KeepAll estimate
                else
                    // The far rows may only have misled the search.
                    match Schedule.finish supervision sample allRows { inner with Scores = [||] } with
                    | again when not (disagrees again) -> KeepAll again
                    | _ -> SetAside(farRows whole.Space stage.Projection cut whole.Rows |> Array.map _.Row))

namespace WaveletIca.Core

open Microsoft.FSharp.NativeInterop

/// Where a frame's rows come from, which decides whether it keeps its tiles and how it makes them.
type internal Origin =
    /// All the rows, or too many of them to count as a sample.
    | Large
    | Sample
    | Subspace of parent: Frame * basis: float[,]

and internal Frame
    (
        space: Workspace,
        rows: Rows,
        count: int,
        projection: Projection,
        whiten: float[,],
        colour: float[,],
        scales: float[],
        origin: Origin
    ) =
    let size = Matrix.rows whiten
    let values = int64 count * int64 size

    let keeps =
        values
        <= (if origin.IsLarge then
                Tuning.Work.keptOfWhole
            else
                Tuning.Work.keptOfSample)

    let block =
        if count < Tuning.Work.leastBlocks * Rows.Block then
            Tile.Length
        else
            Rows.Block

    /// The folded whitening, if it magnifies single-precision rounding by little.
    let folded: (float[,] * float[]) option =
        match projection.Matrix with
        | Some matrix when not keeps && rows.Channels <= 2 * size ->
            let fold = Matrix.init size rows.Channels (fun i k -> matrix[i, k] * scales[k])

            let gains =
                scales |> Array.map (fun scale -> if scale > 0.0 then 1.0 / scale else 0.0)

            if Array.max (Matrix.rowNorms fold) < Tuning.Work.mostFoldedGain then
                Some(fold, gains)
            else
                None
        | _ -> None

    let lines = if folded.IsSome then rows.Channels else size
    let load = space.Loader projection

    let scratch =
        PerWorker(space.Execution, fun () -> Tile.reserve<float32> space.Arena lines)

    let narrow (tile: nativeptr<float>) (length: int) (target: nativeptr<float32>) : unit =
        for i in 0 .. size - 1 do
            Lines.narrow (Tile.line tile i) (Tile.line target i) (Tile.paddedCount length)

    let keptAt (kept: nativeptr<float32>) (row: int) : nativeptr<float32> =
        Tile.line kept (row / Tile.Length * Tile.paddedLines size)

    let kept: Lazy<nativeptr<float32>> =
        lazy
            (let tiles =
                space.Arena.Reserve<float32>(Blocks.count Tile.Length count * Tile.paddedLines size * Tile.Stride)

             match origin with
             | Subspace(parent, basis) ->
                 let matrix = parent.ForTiles basis
                 let packed = Tile.pack float32 matrix

                 parent.Sum(
                     0,
                     fun _ row length tile _ ->
                         Tile.product
                             space.Width
                             packed
                             (Matrix.columns matrix)
                             tile
                             (keptAt tiles row)
                             (Tile.paddedCount length)
                 )
                 |> ignore
             | Large
             | Sample ->
                 Projection.iter space projection rows (fun row length tile -> narrow tile length (keptAt tiles row))

             tiles)

    // A parent may give up its buffers as soon as its subspace has a frame.
    do
        if keeps && origin.IsSubspace then
            kept.Force() |> ignore

    let fresh (slab: Slab) (worker: int) (first: int) (length: int) : nativeptr<float32> =
        match folded with
        | Some(_, gains) ->
            space.Read(
                worker,
                slab,
                first,
                length,
                rows.Channels,
                fun given -> Lines.rowsToSingles space.Width given length projection.Shift gains scratch[worker]
            )
        | None -> narrow (load worker slab first length) length scratch[worker]

        scratch[worker]

    member _.Space: Workspace = space
    member _.Rows: Rows = rows

    member _.Count: int = count

    member _.Size: int = size

    member _.Projection: Projection = projection

    member val Resolution: float =
        match folded with
        | Some(fold, _) -> Tuning.Steps.resolution * Array.max (Matrix.rowNorms fold)
        | None -> Tuning.Steps.resolution

    member _.Enter(unmixing: float[,]) : float[,] =
        Matrix.unitRows (Matrix.multiply unmixing colour)

    member _.Deviations(unmixing: float[,]) : float[] =
        Matrix.rowNorms (Matrix.multiply unmixing colour)

    member _.Leave(unmixing: float[,]) : float[,] = Matrix.multiply unmixing whiten

    member this.Within(inner: Workspace, spanning: float[,]) : Frame =
        // Each Enter and Leave would compound the rows' rounding errors, and each nested frame those of the last.
        let basis = Matrix.nearestOrthogonal spanning

        let narrower =
            { projection with
                Matrix = projection.Matrix |> Option.map (Matrix.multiply basis)
            }

        Frame(
            inner,
            rows,
            count,
            narrower,
            Matrix.multiply basis whiten,
            Matrix.multiply colour (Matrix.transpose basis),
            scales,
            Subspace(this, basis)
        )

    member _.ForTiles(unmixing: float[,]) : float[,] =
        match folded with
        | Some(fold, _) -> Matrix.multiply unmixing fold
        | None -> unmixing

    member _.Sum(length: int, visit: int -> int -> int -> nativeptr<float32> -> float[] -> unit) : float[] =
        let totals = Array.zeroCreate length

        let over (start: int) (rows: int) (tileAt: int -> int -> int -> nativeptr<float32>) : unit =
            Blocks.addTo (space.For values) (Blocks.count block rows) totals (fun worker index part ->
                Projection.tilesOf block rows index (fun first length ->
                    visit worker (start + first) length (tileAt worker first length) part))

        if keeps then
            let tiles = kept.Value
            over 0 count (fun _ first _ -> keptAt tiles first)
        else
            for slab in rows.Slabs do
                over slab.First slab.Count (fresh slab)

        totals

module internal Frame =

    let whole (space: Workspace) (whitening: Whitening) (rows: Rows) (count: int) : Frame =
        let identity = Matrix.identity (Matrix.rows whitening.Forward)

        Frame(
            space,
            rows,
            count,
            {
                Shift = whitening.Mean
                Matrix = Some whitening.Forward
            },
            identity,
            identity,
            whitening.Scales,
            Large
        )

    let part (space: Workspace) (whitening: Whitening) (rows: Rows) : Frame option =
        let moments =
            Moments.projected
                space
                {
                    Shift = whitening.Mean
                    Matrix = Some whitening.Forward
                }
                rows.Slabs

        let variances, axes = Matrix.symmetricEigen moments.Covariance
        let size = variances.Length
        let offset = Array.sumBy (fun x -> x * x) moments.Mean

        if variances[size - 1] > Tuning.Rank.missedBySample * (variances[0] + offset) then
            let whiten = Matrix.init size size (fun i k -> axes[i, k] / sqrt variances[i])
            let colour = Matrix.init size size (fun k i -> axes[i, k] * sqrt variances[i])

            let projection =
                {
                    Shift = Array.map2 (+) whitening.Mean (Matrix.apply whitening.Backward moments.Mean)
                    Matrix = Some(Matrix.multiply whiten whitening.Forward)
                }

            Some(
                Frame(
                    space,
                    rows,
                    moments.Count,
                    projection,
                    whiten,
                    colour,
                    whitening.Scales,
                    (if moments.Count <= Tuning.Work.mostSampleRows then
                         Sample
                     else
                         Large)
                )
            )
        else
            None

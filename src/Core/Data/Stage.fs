namespace WaveletIca.Core

open Microsoft.FSharp.NativeInterop

/// Rows as the methods see them: z = Whiten Forward (x − Mean), with zero mean and identity covariance over exactly
/// these rows. Forward is the whole recording's whitening and is shared by every stage, so an unmixing matrix moves
/// between stages through Whiten and its inverse, Colour.
///
/// Passes read single-precision tiles. A small stage keeps its tiles of z. A large one makes tiles again on each pass,
/// so that the rows are never copied; and where precision allows these hold just the standardised channels, and the
/// whitening is folded into the pass's own matrix.
type internal Stage
    (
        space: Workspace,
        rows: Rows,
        count: int,
        projection: Projection,
        whiten: float[,],
        colour: float[,],
        scales: float[],
        isSample: bool
    ) =
    let size = Matrix.rows whiten
    let values = int64 count * int64 size

    // A sample is passed over many times, and its rows lie far apart.
    let keeps = values <= (if isSample then 8_000_000L else 2_000_000L)

    // A few large blocks would not share out evenly among threads.
    let block = if count < 8 * Rows.Block then Tile.Length else Rows.Block

    /// The folded whitening, if it magnifies single-precision rounding by little.
    let folded: (float[,] * float[]) option =
        match projection.Matrix with
        | Some matrix when not keeps && rows.Channels <= 2 * size ->
            let fold = Matrix.init size rows.Channels (fun i k -> matrix[i, k] * scales[k])

            let gains =
                scales |> Array.map (fun scale -> if scale > 0.0 then 1.0 / scale else 0.0)

            if Array.max (Matrix.rowNorms fold) < 30.0 then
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
            Layout.narrow (Tile.line tile i) (Tile.line target i) (Tile.paddedCount length)

    let keptAt (kept: nativeptr<float32>) (row: int) : nativeptr<float32> =
        Tile.line kept (row / Tile.Length * size)

    let kept: Lazy<nativeptr<float32>> =
        lazy
            (let tiles =
                space.Arena.Reserve<float32>(Blocks.count Tile.Length count * size * Tile.Stride)

             Projection.iter space projection rows (fun row length tile -> narrow tile length (keptAt tiles row))
             tiles)

    let fresh (slab: Slab) (worker: int) (first: int) (length: int) : nativeptr<float32> =
        match folded with
        | Some(_, gains) ->
            space.Read(
                worker,
                slab,
                first,
                length,
                rows.Channels,
                fun given -> Layout.rowsToSingles space.Width given length projection.Shift gains scratch[worker]
            )
        | None -> narrow (load worker slab first length) length scratch[worker]

        scratch[worker]

    member _.Space: Workspace = space
    member _.Rows: Rows = rows
    member _.Count: int = count
    member _.Size: int = size
    member _.Projection: Projection = projection

    /// A change of an unmixing matrix below this is lost in single precision.
    member val Resolution: float =
        match folded with
        | Some(fold, _) -> 3e-7 * Array.max (Matrix.rowNorms fold)
        | None -> 3e-7

    /// An unmixing matrix for this stage, with rows of unit variance, from one for the whole recording's z.
    member _.Enter(unmixing: float[,]) : float[,] =
        Matrix.unitRows (Matrix.multiply unmixing colour)

    /// The standard deviation, over this stage, of each output of an unmixing for the whole recording's z.
    member _.Deviations(unmixing: float[,]) : float[] =
        Matrix.rowNorms (Matrix.multiply unmixing colour)

    member _.Leave(unmixing: float[,]) : float[,] = Matrix.multiply unmixing whiten

    /// The stage of the subspace that some orthonormal rows of one of this stage's unmixings span.
    member _.Within(inner: Workspace, spanning: float[,]) : Stage =
        // Each Enter and Leave would compound the rows' rounding errors, and each nested stage those of the last.
        let basis = Matrix.nearestOrthogonal spanning

        let narrower =
            { projection with
                Matrix = projection.Matrix |> Option.map (Matrix.multiply basis)
            }

        Stage(
            inner,
            rows,
            count,
            narrower,
            Matrix.multiply basis whiten,
            Matrix.multiply colour (Matrix.transpose basis),
            scales,
            isSample
        )

    /// The matrix that does to the tiles what `unmixing` does to z.
    member _.ForTiles(unmixing: float[,]) : float[,] =
        match folded with
        | Some(fold, _) -> Matrix.multiply unmixing fold
        | None -> unmixing

    /// One pass. `visit worker row count tile part` may add to `part`; the parts are summed in block order.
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

module internal Stage =

    /// The stage of all the rows that a whitening was fitted to.
    let whole (space: Workspace) (whitening: Whitening) (rows: Rows) (count: int) : Stage =
        let identity = Matrix.identity (Matrix.rows whitening.Forward)

        Stage(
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
            false
        )

    /// The stage of some of those rows, or None if they miss a dimension, as they can with a rarely active source.
    let part (space: Workspace) (whitening: Whitening) (rows: Rows) : Stage option =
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

        if variances[size - 1] > 1e-13 * (variances[0] + offset) then
            let whiten = Matrix.init size size (fun i k -> axes[i, k] / sqrt variances[i])
            let colour = Matrix.init size size (fun k i -> axes[i, k] * sqrt variances[i])

            let projection =
                {
                    Shift = Array.map2 (+) whitening.Mean (Matrix.apply whitening.Backward moments.Mean)
                    Matrix = Some(Matrix.multiply whiten whitening.Forward)
                }

            Some(
                Stage(
                    space,
                    rows,
                    moments.Count,
                    projection,
                    whiten,
                    colour,
                    whitening.Scales,
                    moments.Count <= 100_000
                )
            )
        else
            None

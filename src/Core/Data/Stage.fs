namespace WaveletIca.Core

open Microsoft.FSharp.NativeInterop

/// Rows as the methods see them: z = Whiten Forward (x − Mean) in single-precision tiles, with zero mean and
/// identity covariance over exactly these rows. Forward is the whole recording's whitening and is shared by every
/// stage, so an unmixing matrix moves between stages through Whiten and Colour, its inverse.
/// Tiles are kept when there is room and made again on each pass when not; their values are the same.
type internal Stage
    (space: Workspace, rows: Rows, count: int, projection: Projection, whiten: float[,], colour: float[,]) =
    let size = Matrix.rows whiten
    let values = int64 count * int64 size
    let tileSize = int64 (size * Tile.Stride)
    let load = space.Loader projection

    let scratch =
        PerWorker(space.Execution, fun () -> Tile.reserve<float32> space.Arena size)

    let narrow (tile: nativeptr<float>) (length: int) (target: nativeptr<float32>) : unit =
        for i in 0 .. size - 1 do
            Layout.narrow (Tile.line tile i) (Tile.line target i) (Tile.paddedCount length)

    let keptAt (kept: nativeptr<float32>) (row: int) : nativeptr<float32> =
        NativePtr.ofNativeInt (
            NativePtr.toNativeInt kept
            + nativeint (int64 (row / Tile.Length) * tileSize * 4L)
        )

    let kept: Lazy<nativeptr<float32>> =
        lazy
            (let tiles =
                space.Arena.Reserve<float32>(int64 (Blocks.count Tile.Length count) * tileSize)

             Projection.iter space projection rows (fun row length tile -> narrow tile length (keptAt tiles row))
             tiles)

    let keeps = rows.MayCopy || values <= 8_000_000L

    member _.Space: Workspace = space
    member _.Rows: Rows = rows
    member _.Count: int = count
    member _.Size: int = size
    member _.Projection: Projection = projection
    member _.Execution: Execution = space.For values

    /// An unmixing matrix for this stage, with rows of unit variance, from one for the whole recording's z.
    member _.Enter(unmixing: float[,]) : float[,] =
        Matrix.unitRows (Matrix.multiply unmixing colour)

    member _.Leave(unmixing: float[,]) : float[,] = Matrix.multiply unmixing whiten

    /// One pass. `visit worker row count tile part` may add to `part`; the parts are summed in block order.
    member this.Sum(length: int, visit: int -> int -> int -> nativeptr<float32> -> float[] -> unit) : float[] =
        let totals = Array.zeroCreate length

        let over (slab: Slab) (tileAt: int -> int -> int -> nativeptr<float32>) : unit =
            Blocks.addTo this.Execution (Blocks.count Rows.Block slab.Count) totals (fun worker block part ->
                Projection.tilesOf slab block (fun first rows ->
                    visit worker (slab.First + first) rows (tileAt worker first rows) part))

        if keeps then
            let tiles = kept.Value

            over
                {
                    First = 0
                    Count = count
                    Copy = null
                }
                (fun _ first _ -> keptAt tiles first)
        else
            for slab in rows.Slabs do
                over slab (fun worker first rows ->
                    narrow (load worker slab first rows) rows scratch[worker]
                    scratch[worker])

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
            identity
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

            Some(Stage(space, rows, moments.Count, projection, whiten, colour))
        else
            None

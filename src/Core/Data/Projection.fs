namespace WaveletIca.Core

open System
open System.Runtime.InteropServices

/// The map x ↦ Matrix (x − Shift) on rows. With no matrix it only subtracts.
type internal Projection =
    {
        Shift: float[]
        Matrix: float[,] option
    }

/// What every pass of one computation shares: how it runs, and each worker's double-precision tiles.
type internal Workspace(execution: Execution, width: Width, channels: int) =
    let arena = new Arena()

    let scratch =
        PerWorker(execution, fun () -> Tile.reserve<float> arena channels, Tile.reserve<float> arena channels)

    member _.Execution: Execution = execution
    member _.Width: Width = width
    member _.Arena: Arena = arena

    /// Threads repay their start only when a pass has enough values.
    member _.For(values: int64) : Execution =
        if values < 60_000L then
            { execution with Threads = 1 }
        else
            execution

    /// Calls `take` with some rows of a slab, one after another.
    member _.Read
        (worker: int, slab: Slab, first: int, count: int, channels: int, take: nativeptr<float> -> unit)
        : unit =
        match slab.View with
        | Some view ->
            use rows = fixed view.Invoke(first, count * channels)
            take rows
        | None ->
            let rows = fst scratch[worker]
            slab.Copy.Invoke(first, Tile.span rows (count * channels))
            take rows

    /// A function from a worker, a slab, a first row and a count to the tile of those rows under a projection.
    /// The tile lasts until that worker's next call.
    member this.Loader(projection: Projection) : int -> Slab -> int -> int -> nativeptr<float> =
        let packed = projection.Matrix |> Option.map (Tile.pack id)
        let inputs = projection.Shift.Length

        fun worker slab first count ->
            let rows, tile = scratch[worker]

            this.Read(
                worker,
                slab,
                first,
                count,
                inputs,
                fun given -> Layout.rowsToTile width given count projection.Shift tile
            )

            match packed with
            | None -> tile
            | Some weights ->
                Tile.product width weights inputs tile rows (Tile.paddedCount count)
                rows

    interface IDisposable with
        member _.Dispose() = (arena :> IDisposable).Dispose()

module internal Projection =

    let outputs (projection: Projection) : int =
        match projection.Matrix with
        | Some matrix -> Matrix.rows matrix
        | None -> projection.Shift.Length

    /// Calls `visit first count` for each tile of one block, when `rows` are cut into blocks of `size`.
    let inline tilesOf (size: int) (rows: int) (block: int) ([<InlineIfLambda>] visit: int -> int -> unit) : unit =
        let start = block * size
        let length = min size (rows - start)

        for tile in 0 .. (length - 1) / Tile.Length do
            visit (start + tile * Tile.Length) (min Tile.Length (length - tile * Tile.Length))

    /// Calls `visit row count tile` for every tile of the projected rows, from several threads.
    let iter
        (space: Workspace)
        (projection: Projection)
        (rows: Rows)
        (visit: int -> int -> nativeptr<float> -> unit)
        : unit =
        let load = space.Loader projection

        for slab in rows.Slabs do
            let execution = space.For(int64 slab.Count * int64 rows.Channels)

            Blocks.iter execution (Blocks.count Tile.Length slab.Count) (fun worker tile ->
                let first = tile * Tile.Length
                let count = min Tile.Length (slab.Count - first)
                visit (slab.First + first) count (load worker slab first count))

    /// The `count` projected rows plus `offset`, as a matrix.
    let toMatrix (space: Workspace) (projection: Projection) (offset: float[]) (rows: Rows) (count: int) : float[,] =
        let result = Matrix.zero count offset.Length

        iter space projection rows (fun row length tile ->
            Layout.tileToRows tile length offset (MemoryMarshal.CreateSpan(&result[row, 0], length * offset.Length)))

        result

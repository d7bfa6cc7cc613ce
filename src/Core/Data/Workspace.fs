namespace WaveletIca.Core

open System

type internal Projection =
    {
        Shift: float[]
        Matrix: float[,] option
    }

type internal Workspace(execution: Execution, width: Width, channels: int) =
    let arena = new Arena()

    let scratch =
        PerWorker(execution, fun () -> Tile.reserve<float> arena channels, Tile.reserve<float> arena channels)

    member _.Execution: Execution = execution
    member _.Width: Width = width
    member _.Arena: Arena = arena

    member _.For(values: int64) : Execution =
        if values < Tuning.Work.leastForThreads then
            { execution with Threads = 1 }
        else
            execution

    member _.Read
        (worker: int, slab: Slab, first: int, count: int, channels: int, take: nativeptr<float> -> unit)
        : unit =
        execution.Cancellation.ThrowIfCancellationRequested()

        match slab.View with
        | Some view ->
            use rows = fixed view.Invoke(first, count * channels)
            take rows
        | None ->
            let rows = fst scratch[worker]
            slab.Copy.Invoke(first, Tile.span rows (count * channels))
            take rows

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
                fun given -> Lines.rowsToTile width given count projection.Shift tile
            )

            match packed with
            | None -> tile
            | Some weights ->
                Tile.product width weights inputs tile rows (Tile.paddedCount count)
                rows

    interface IDisposable with
        member _.Dispose() = (arena :> IDisposable).Dispose()

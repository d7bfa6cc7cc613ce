namespace WaveletIca.Core

open System
open Microsoft.FSharp.NativeInterop

/// The passes over one stage. Each unmixes a tile and does all its work on it while it is in the cache, in single
/// precision; sums across tiles are in double precision.
type internal Passes(stage: Stage) =
    let size = stage.Size
    let padded = Tile.paddedLines size
    let space = stage.Space
    let width = space.Width
    let thinning = Blocks.count 24_576 stage.Count

    let sources =
        PerWorker(space.Execution, fun () -> Tile.reserve<float32> space.Arena size)

    let scratch =
        PerWorker(space.Execution, fun () -> Tile.reserve<float32> space.Arena size)

    let products =
        PerWorker(space.Execution, fun () -> space.Arena.Zeroed<float32>(padded * padded))

    /// One pass, whose `visit worker row count y part` sees the unmixed tile.
    let unmixed
        (unmixing: float[,])
        (length: int)
        (visit: int -> int -> int -> nativeptr<float32> -> float[] -> unit)
        : float[] =
        let matrix = stage.ForTiles unmixing
        let packed = Tile.pack float32 matrix

        stage.Sum(
            length,
            fun worker row count tile part ->
                let y = sources[worker]
                Tile.product width packed (Matrix.columns matrix) tile y (Tile.paddedCount count)
                visit worker row count y part
        )

    member _.Stage: Stage = stage

    /// The matrix of E[ψ_i(y_i) y_k] over each of `batches` equal stretches of the rows: the fused pass.
    member _.Gradients(unmixing: float[,], scores: Score[], batches: int) : float[,][] =
        let area = padded * padded

        let sums =
            unmixed unmixing (batches * area) (fun worker row count y part ->
                let psi = scratch[worker]
                let batch = int (int64 row * int64 batches / int64 stage.Count)

                for i in 0 .. size - 1 do
                    SourceKernels.score width scores[i] (Tile.line y i) (Tile.line psi i) (Tile.paddedCount count)

                Tile.gram width size psi y (Tile.paddedCount count) products[worker]
                Layout.addWidened products[worker] (part.AsSpan(batch * area, area)))

        let share = float batches / float stage.Count
        Array.init batches (fun batch -> Matrix.init size size (fun i k -> share * sums[batch * area + i * padded + k]))

    member this.Gradient(unmixing: float[,], scores: Score[]) : float[,] = this.Gradients(unmixing, scores, 1)[0]

    /// Each source's histogram. Rows in which all the other sources are silent say nothing about this one's mixing,
    /// yet a silence shared by all would put a spike in every density; so they are left out, unless few others remain.
    member _.Histograms(unmixing: float[,], placements: Placement[], bins: int) : int[][] =
        use arena = new Arena()
        let others = float (size - 1)

        let quiet = float32 (0.5 * others * pown (others / (others + 3.0)) 3)

        let counts =
            PerWorker(space.Execution, fun () -> arena.Zeroed<int>(2 * bins * size))

        unmixed unmixing 0 (fun worker _ count y _ ->
            let energy = scratch[worker]

            let indices: nativeptr<int> =
                NativePtr.ofVoidPtr (NativePtr.toVoidPtr (Tile.line energy 1))

            (Tile.span energy Tile.Length).Clear()

            for i in 0 .. size - 1 do
                SourceKernels.addEnergy width placements[i].Scale (Tile.line y i) energy (Tile.paddedCount count)

            for i in 0 .. size - 1 do
                SourceKernels.bin
                    width
                    placements[i]
                    bins
                    quiet
                    (Tile.line y i)
                    energy
                    indices
                    (Tile.paddedCount count)

                SourceKernels.tally indices count (NativePtr.add counts[worker] (2 * bins * i)))
        |> ignore

        let made = counts.Made

        Blocks.map (space.For(int64 size * int64 bins)) size (fun i ->
            let histogram = Array.zeroCreate bins

            let add (half: int) : unit =
                for part in made do
                    Layout.addCounts (NativePtr.add part ((2 * i + half) * bins)) histogram

            add 0

            if Bins.total histogram < max 40 (stage.Count / 50) then
                add 1

            histogram)

    /// How many rows `Signals` gives. Work on every pair of signals is costly, and needs no more than 24,576.
    member _.SignalRows: int = Blocks.count thinning stage.Count

    /// The unmixed signals at evenly spaced rows, each padded with zeros.
    member this.Signals(unmixing: float[,]) : float32[][] =
        let signals =
            Array.init size (fun _ -> Array.zeroCreate (Tile.paddedCount this.SignalRows))

        unmixed unmixing 0 (fun _ row count y _ ->
            for i in 0 .. size - 1 do
                Layout.thin thinning row (Tile.span (Tile.line y i) count) signals[i])
        |> ignore

        signals

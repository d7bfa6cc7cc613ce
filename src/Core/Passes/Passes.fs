namespace WaveletIca.Core

open System
open Microsoft.FSharp.NativeInterop

type internal Passes(frame: Frame) =
    let size = frame.Size
    let padded = Tile.paddedLines size
    let space = frame.Space
    let width = space.Width
    let thinning = Blocks.count Tuning.Samples.mostPairRows frame.Count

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
        let matrix = frame.ForTiles unmixing
        let packed = Tile.pack float32 matrix

        frame.Sum(
            length,
            fun worker row count tile part ->
                let y = sources[worker]
                Tile.product width packed (Matrix.columns matrix) tile y (Tile.paddedCount count)
                visit worker row count y part
        )

    /// The gradient of each stretch. `also worker count y` sees each unmixed tile first.
    let gradients
        (unmixing: float[,])
        (scores: Score[])
        (stretches: int)
        (grain: int)
        (also: int -> int -> nativeptr<float32> -> unit)
        : float[,][] =
        let area = padded * padded

        let stretchOf (row: int) : int =
            int (int64 row * int64 stretches / int64 frame.Count)

        let sums =
            unmixed unmixing (stretches * area) (fun worker row count y part ->
                also worker count y
                let psi = scratch[worker]
                let mutable first = 0

                for i in 0 .. size - 1 do
                    SourceKernels.score width scores[i] (Tile.line y i) (Tile.line psi i) (Tile.paddedCount count)

                while first < count do
                    let stretch = stretchOf (row + first)
                    let mutable last = first + grain

                    while last < count && stretchOf (row + last) = stretch do
                        last <- last + grain

                    let length = Tile.paddedCount (min last count - first)
                    Tile.gram width size (NativePtr.add psi first) (NativePtr.add y first) length products[worker]
                    Lines.addWidened products[worker] (part.AsSpan(stretch * area, area))
                    first <- last)

        let share = float stretches / float frame.Count

        Array.init stretches (fun stretch ->
            Matrix.init size size (fun i k -> share * sums[stretch * area + i * padded + k]))

    /// The result of a pass that calls `tally worker count y` on each unmixed tile, and the histograms so counted.
    let counting
        (placements: Placement[])
        (bins: int)
        (pass: (int -> int -> nativeptr<float32> -> unit) -> 'T)
        : 'T * int[][] =
        use arena = new Arena()
        let others = float (size - 1)

        // The energy of the others is χ² with that many degrees of freedom, and seldom this low by chance.
        let quiet =
            float32 (Tuning.Scores.quietShare * others * pown (others / (others + 3.0)) 3)

        let counts =
            PerWorker(space.Execution, fun () -> arena.Zeroed<int>(2 * bins * size))

        let tally (worker: int) (count: int) (y: nativeptr<float32>) : unit =
            let energy = scratch[worker]

            let indices: nativeptr<int> =
                NativePtr.ofVoidPtr (NativePtr.toVoidPtr (Tile.line energy 1))

            (Tile.span energy Tile.Length).Clear()

            for i in 0 .. size - 1 do
                SourceKernels.addEnergy width placements[i].Scale (Tile.line y i) energy (Tile.paddedCount count)

            for i in 0 .. size - 1 do
                SourceKernels.bin width placements[i] bins quiet (Tile.line y i) energy indices (Tile.paddedCount count)

                SourceKernels.tally indices count (NativePtr.add counts[worker] (2 * bins * i))

        let result = pass tally
        let made = counts.Made

        result,
        Blocks.map (space.For(int64 size * int64 bins)) size (fun i ->
            let histogram = Array.zeroCreate bins

            let add (half: int) : unit =
                for part in made do
                    Lines.addCounts (NativePtr.add part ((2 * i + half) * bins)) histogram

            add 0

            if Bins.total histogram < max Tuning.Scores.leastLoudRows (frame.Count / Tuning.Scores.loudOneIn) then
                add 1

            histogram)

    member _.Frame: Frame = frame

    member _.Gradients(unmixing: float[,], scores: Score[], stretches: int, grain: int) : float[,][] =
        gradients unmixing scores stretches grain (fun _ _ _ -> ())

    member this.Gradient(unmixing: float[,], scores: Score[]) : float[,] =
        this.Gradients(unmixing, scores, 1, Tile.Length)[0]

    member _.Histograms(unmixing: float[,], placements: Placement[], bins: int) : int[][] =
        counting placements bins (fun tally -> unmixed unmixing 0 (fun worker _ count y _ -> tally worker count y))
        |> snd

    member _.GradientAndHistograms(unmixing: float[,], scores: Score[], bins: int) : float[,] * int[][] =
        counting (scores |> Array.map _.Placement) bins (fun tally ->
            (gradients unmixing scores 1 Tile.Length tally)[0])

    member _.SignalRows: int = Blocks.count thinning frame.Count

    member this.Signals(unmixing: float[,]) : float32[][] =
        let signals =
            Array.init size (fun _ -> Array.zeroCreate (Tile.paddedCount this.SignalRows))

        unmixed unmixing 0 (fun _ row count y _ ->
            for i in 0 .. size - 1 do
                Lines.thin thinning row (Tile.span (Tile.line y i) count) signals[i])
        |> ignore

        signals

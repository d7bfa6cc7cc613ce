namespace WaveletIca.Core

open Microsoft.FSharp.NativeInterop

type internal BandSums =
    {
        Gradient: float[,]
        Curvature: float[,]
        Squares: float[,]
        Products: float[,]
        Misfit: float
    }

/// One worker's tiles and matrices.
type private BandScratch(arena: Arena, size: int, bins: int) =
    let lines = Tile.paddedLines size
    member val Standard: nativeptr<float32> = Tile.reserve<float32> arena size
    member val Left: nativeptr<float32> = Tile.reserve<float32> arena (max 2 size)
    member val Gradient: nativeptr<float32> = arena.Zeroed<float32>(lines * lines)
    member val Curvature: nativeptr<float32> = arena.Zeroed<float32>(lines * lines)
    member val Counts: nativeptr<int> = arena.Zeroed<int>(2 * bins * size)

type internal BandPasses(scales: Scales, firstScores: Score[]) =
    let space, size = scales.Coefficients.Space, scales.Coefficients.Size
    let width, lines, area = space.Width, Tile.paddedLines size, size * size
    let strips = scales.Coefficients.Chunks[0].Bands / Chunks.Strip
    let turns = (1 <<< Packets.MostDepth) / Chunks.Strip
    let bins = Bins.count Tuning.Bands.scoreLevel

    let scratch =
        PerWorker(space.Execution, fun () -> BandScratch(space.Arena, size, bins))

    /// How many coefficients of each tile are counted for the scores.
    let counted =
        let tiles = Array.sumBy Chunks.tiles scales.Coefficients.Chunks
        min Tile.Length (Tile.paddedCount (Blocks.count tiles Tuning.Bands.scoreValues))

    /// Fills Standard with coefficient / scale, and counts some of it. As in the rows, a silence that all the sources
    /// share is counted apart.
    let standardise (own: BandScratch) (values: nativeptr<float32>) (gains: nativeptr<float32>) (filled: int) : unit =
        let energy, count = own.Left, min counted filled

        let indices: nativeptr<int> =
            NativePtr.ofVoidPtr (NativePtr.toVoidPtr (Tile.line energy 1))

        let placement, quiet = Bins.usual (), float32 Tuning.Bands.quietEnergy
        (Tile.span energy Tile.Length).Clear()

        for i in 0 .. size - 1 do
            let standard = Tile.line own.Standard i
            BandKernels.multiply width (Tile.line values i) (Tile.line gains i) standard (Tile.paddedCount filled)
            SourceKernels.addEnergy width placement.Scale standard energy (Tile.paddedCount count)

        for i in 0 .. size - 1 do
            SourceKernels.bin
                width
                placement
                bins
                quiet
                (Tile.line own.Standard i)
                energy
                indices
                (Tile.paddedCount count)

            SourceKernels.tally indices count (NativePtr.add own.Counts (2 * bins * i))

    /// The scores of what has been counted, which is then forgotten.
    let fitScores () : Score[] =
        let made = scratch.Made

        Blocks.map (space.For(int64 size * int64 Tuning.Bands.scoreValues)) size (fun i ->
            let histogram = Array.zeroCreate bins

            for half in 0..1 do
                let wanted = Bins.total histogram < Tuning.Scores.leastLoudRows

                for own in made do
                    let counts = NativePtr.add own.Counts ((2 * i + half) * bins)

                    if wanted then
                        Lines.addCounts counts histogram

                    (Tile.span counts bins).Clear()

            Score.fit size Tuning.Bands.scoreLevel (Bins.usual ()) histogram)

    /// A pass that shows each standardised tile to `visit own values gains count turn`. The tiles are dealt out in turn,
    /// so those of one turn come in order, and all belong to one strip.
    let pass
        (unmixing: float[,])
        (visit: BandScratch -> nativeptr<float32> -> nativeptr<float32> -> int -> int -> unit)
        : unit =
        scales.Pass(
            unmixing,
            fun chunk values gains ->
                let tiles = Chunks.tiles chunk

                Blocks.iter (space.For(int64 (tiles * Tile.Length * size))) turns (fun worker turn ->
                    for index in 0 .. Blocks.count turns (tiles - turn) - 1 do
                        let tile = index * turns + turn
                        let values, gains = Tile.line values (tile * lines), Tile.line gains (tile * lines)
                        standardise scratch[worker] values gains (Chunks.filled chunk tile)
                        visit scratch[worker] values gains (Tile.paddedCount (Chunks.filled chunk tile)) turn)
        )

    let mutable scores: Score[] = firstScores
    let mutable latest: (float[,] * BandSums) option = None

    /// Sets Gradient and Curvature for one tile, the latter still without E[ψ′].
    let products (own: BandScratch) (values: nativeptr<float32>) (gains: nativeptr<float32>) (count: int) : unit =
        for i in 0 .. size - 1 do
            let left = Tile.line own.Left i
            SourceKernels.score width scores[i] (Tile.line own.Standard i) left count
            BandKernels.multiply width left (Tile.line gains i) left count

        Tile.gram width size own.Left values count own.Gradient

        for i in 0 .. size - 1 do
            BandKernels.multiply width (Tile.line gains i) (Tile.line gains i) (Tile.line own.Left i) count
            BandKernels.multiply width (Tile.line values i) (Tile.line values i) (Tile.line own.Standard i) count

        Tile.gram width size own.Left own.Standard count own.Curvature

    /// Adds one tile's share to each of the four matrices in `part`.
    let add (own: BandScratch) (part: float[]) : unit =
        Lanes.optimiseAtOnce ()
        let gradient, curvature = own.Gradient, own.Curvature

        for i in 0 .. size - 1 do
            let slope = scores[i].Slope

            for k in 0 .. size - 1 do
                let at, g = i * size + k, float (NativePtr.get gradient (i * lines + k))
                part[at] <- part[at] + g
                part[area + at] <- part[area + at] + slope * float (NativePtr.get curvature (i * lines + k))
                part[2 * area + at] <- part[2 * area + at] + g * g
                part[3 * area + at] <- part[3 * area + at] + g * float (NativePtr.get gradient (k * lines + i))

    let parts: float[][] = Array.init turns (fun _ -> Array.zeroCreate (4 * area))

    /// A mean χ² of the equations, made from their mean size, which is √(2/π) by chance. So one wild pair cannot rule it.
    let misfit (part: float[]) : float =
        let mutable sum = 0.0

        for at in 0 .. area - 1 do
            if at % (size + 1) <> 0 && part[area + at] > 0.0 then
                sum <- sum + abs part[at] / sqrt part[area + at]

        0.5 * System.Math.PI * pown (sum / float (area - size)) 2

    let sums (unmixing: float[,]) : BandSums =
        for part in parts do
            System.Array.Clear part

        pass unmixing (fun own values gains count turn ->
            products own values gains count
            add own parts[turn])

        scores <- fitScores ()

        for turn in strips .. turns - 1 do
            Matrix.accumulate (System.Span parts[turn % strips]) 1.0 (System.ReadOnlySpan parts[turn])

        let used = parts |> Array.take strips |> Array.filter (fun part -> part[area] > 0.0)

        let misfits =
            used |> Array.map (fun part -> max Tuning.Bands.mostMisfit (misfit part))

        let least = Array.fold min infinity misfits

        let matrix (index: int) (power: int) : float[,] =
            let total = Matrix.zero size size

            for strip in 0 .. used.Length - 1 do
                let part = System.ReadOnlySpan(used[strip], index * area, area)
                Matrix.accumulate (Matrix.entries total) (pown (least / misfits[strip]) power) part

            total

        {
            Gradient = matrix 0 1
            Curvature = matrix 1 1
            Squares = matrix 2 2
            Products = matrix 3 2
            Misfit = exp (Array.sumBy log misfits / float (max 1 misfits.Length))
        }

    member _.Scales: Scales = scales
    member _.Scores: Score[] = scores

    member _.Warm(unmixing: float[,]) : unit =
        for _ in 2 .. Tuning.Scales.warmingPasses do
            scales.Pass(unmixing, fun _ _ _ -> ())

        pass unmixing (fun _ _ _ _ _ -> ())
        scores <- fitScores ()

    member _.Sums(unmixing: float[,]) : BandSums =
        let found = sums unmixing
        latest <- Some(unmixing, found)
        found

    member this.Near(unmixing: float[,]) : float[,] * BandSums =
        let near (at: float[,], _: BandSums) : bool =
            Array.max (Matrix.rowNorms (Matrix.addScaled at -1.0 unmixing)) < Tuning.Bands.nearby

        latest
        |> Option.filter near
        |> Option.defaultWith (fun () -> unmixing, this.Sums unmixing)

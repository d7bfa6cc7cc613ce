namespace WaveletIca.Core

open System
open Microsoft.FSharp.NativeInterop

module internal Blend =

    // The source's variance has no weight yet: it would drown every quiet band.
    let start () : float[] =
        Array.init ScaleKernels.Guesses (fun guess ->
            if guess = 0 then
                0.0
            else
                1.0 / float (ScaleKernels.Guesses - 1))

    /// The lines of a tile of witnesses, and of the matrix of their products.
    [<Literal>]
    let Lines: int = ScaleKernels.Guesses + 1

    /// The least squares of the witnesses' damped energies on their guesses, with no weight falling too far at once.
    let improve (products: float[]) (blend: float[]) : float[] =
        let pitch = Tile.paddedLines Lines

        let inline product (j: int) (k: int) : float =
            products[Math.Max(j, k) * pitch + Math.Min(j, k)]

        let better = Array.copy blend

        for _ in 1 .. Tuning.Scales.sweeps do
            for j in 0 .. blend.Length - 1 do
                let mutable unmet = product blend.Length j

                for k in 0 .. blend.Length - 1 do
                    unmet <- unmet - product j k * better[k]

                if product j j > 0.0 then
                    better[j] <- max (Tuning.Scales.leastKept * blend[j]) (better[j] + unmet / product j j)

        better

type internal Scales(coefficients: Coefficients, counted: bool[], blends: float[][]) =
    let space, size, chunks = coefficients.Space, coefficients.Size, coefficients.Chunks
    let lines = Tile.paddedLines size
    let bands = chunks[0].Bands
    let longest = chunks |> Array.maxBy _.Times
    let blends = Array.copy blends
    let marks = counted |> Array.map (fun counts -> if counts then 1.0f else 0.0f)

    let every =
        max
            1
            (int (
                Array.sumBy (fun chunk -> int64 chunk.Times) chunks * int64 bands
                / int64 Tuning.Scales.witnesses
            ))
        |> min Tuning.Scales.sparsestWitnesses

    let witnessesOf (chunk: Chunk) : int = Blocks.count every chunk.Times * bands

    let values =
        space.Arena.Reserve<float32>(Chunks.tiles longest * lines * Tile.Stride)

    let gains = space.Arena.Zeroed<float32>(Chunks.tiles longest * lines * Tile.Stride)
    let area = Tile.paddedLines Blend.Lines * Tile.paddedLines Blend.Lines

    let scratch =
        PerWorker(space.Execution, fun () -> ScaleKernels.Scratch(space.Arena, bands, longest.Times))

    // The last tile is read as if it had a padded number of lines.
    let witnesses =
        let tiles = Blocks.count Tile.Length (witnessesOf longest)
        PerWorker(space.Execution, fun () -> Tile.reserve<float32> space.Arena ((tiles + 1) * Blend.Lines))

    let sums = PerWorker(space.Execution, fun () -> space.Arena.Zeroed<float32> area)

    let addWitnesses (worker: int) (count: int) (products: float[]) : unit =
        for index in 0 .. Blocks.count Tile.Length count - 1 do
            let tile = Tile.line witnesses[worker] (index * Blend.Lines)
            Tile.gram space.Width Blend.Lines tile tile (min Tile.Length (count - index * Tile.Length)) sums[worker]
            Lines.addWidened sums[worker] (products.AsSpan())

    member _.Coefficients: Coefficients = coefficients
    member _.CountedShare: float = float (Array.sum marks) / float bands
    member _.Blends: float[][] = Array.copy blends

    member _.Pass(unmixing: float[,], visit: Chunk -> nativeptr<float32> -> nativeptr<float32> -> unit) : unit =
        let packed = Tile.pack float32 unmixing
        let products = Array.init size (fun _ -> Array.zeroCreate area)

        coefficients.Iter(fun chunk tiles ->
            let execution = space.For(int64 (chunk.Times * bands * size))
            let norms = ScaleKernels.norms chunk.Times

            Blocks.iter execution (Chunks.tiles chunk) (fun _ tile ->
                let source, target = Tile.line tiles (tile * size), Tile.line values (tile * lines)
                Tile.product space.Width packed size source target (Tile.paddedCount (Chunks.filled chunk tile)))

            Blocks.iter execution size (fun worker i ->
                ScaleKernels.scales
                    space.Width
                    scratch[worker]
                    {
                        Chunk = chunk
                        Lines = lines
                        Values = Tile.line values i
                        Gains = Tile.line gains i
                        Norms = norms
                        Blend = Array.map float32 blends[i]
                        Counted = marks
                        PerBand = 1.0f / max 1.0f (Array.sum marks - 1.0f)
                        Every = every
                        Witnesses = witnesses[worker]
                    }

                addWitnesses worker (witnessesOf chunk) products[i])

            visit chunk values gains)

        Blocks.iter (space.For(int64 size * int64 Tuning.Scales.witnesses)) size (fun _ i ->
            blends[i] <- Blend.improve products[i] blends[i])

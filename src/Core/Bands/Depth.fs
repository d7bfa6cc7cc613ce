namespace WaveletIca.Core

open Microsoft.FSharp.NativeInterop

type internal Banding =
    {
        Depth: int
        Counted: bool[]
        Blend: float[]
    }

module internal Depth =

    /// Sixteen bands, which are one strip.
    [<Literal>]
    let private Least: int = 4

    /// The log-likelihood of a line of coefficients as Student variables, less a constant.
    let private likelihood (values: nativeptr<float32>) (gains: nativeptr<float32>) (count: int) : float =
        Lanes.optimiseAtOnce ()
        let tails = Tuning.Scales.tails
        let mutable sum = 0.0

        // A logarithm costs far more than a product, and a strip's product stays within a double's range.
        for time in 0 .. count / Chunks.Strip - 1 do
            let mutable gain = 1.0
            let mutable spread = 1.0

            for t in time * Chunks.Strip .. (time + 1) * Chunks.Strip - 1 do
                let g = float (NativePtr.get gains t)
                let u = g * float (NativePtr.get values t)
                gain <- gain * g
                spread <- spread * (tails + u * u)

            sum <- sum + log gain - 0.5 * (tails + 1.0) * log spread

        sum

    /// The rows of a few runs, with each segment among them cut to whole times of `bands`, so that no depth adds zeros.
    let private trial (frame: Frame) (bands: int) : int[] =
        let runs = Runs.spread frame.Count Tuning.Bands.trialRuns Tuning.Bands.trialRunRows

        Segments.spans runs.Length (Segments.ofPicked runs frame.Rows.Starts)
        |> Array.collect (fun (first, length) -> Array.sub runs first (length / bands * bands))

    let choose (frame: Frame) (unmixing: float[,]) : Banding option =
        let segment = Runs.typicalSegment frame.Count frame.Rows.Starts

        let most =
            [| Least .. Packets.MostDepth |]
            |> Array.findBack (fun depth ->
                depth = Least
                || (Tuning.Bands.leastSegmentTimes <<< depth <= segment
                    && Tuning.Bands.leastTimes <<< depth <= frame.Count))

        let indices = trial frame (1 <<< most)
        let size = min frame.Size Tuning.Bands.trialSources

        let projection (outputs: float[,]) : Projection =
            { frame.Projection with
                Matrix = frame.Projection.Matrix |> Option.map (Matrix.multiply outputs)
            }

        let some =
            projection (Matrix.init size frame.Size (fun i k -> unmixing[i * frame.Size / size, k]))

        // Between them these hold every source.
        let sums =
            Matrix.multiply (Matrix.init size frame.Size (fun i k -> if k % size = i then 1.0 else 0.0)) unmixing
            |> Matrix.unitRows
            |> projection

        let judge (rows: Rows) (blends: float[][]) (depth: int) : float * float[][] =
            use space = new Workspace(frame.Space.Execution, frame.Space.Width, rows.Channels)

            let scales =
                Scales(Coefficients(space, some, rows, indices.Length, depth), Array.create (1 <<< depth) true, blends)

            let total = ref 0.0

            for _ in 1 .. Tuning.Scales.warmingPasses do
                scales.Pass(Matrix.identity size, fun _ _ _ -> ())

            scales.Pass(
                Matrix.identity size,
                fun chunk values gains ->
                    for tile in 0 .. Chunks.tiles chunk - 1 do
                        for i in 0 .. size - 1 do
                            let line = tile * Tile.paddedLines size + i
                            let count = Chunks.filled chunk tile
                            total.Value <- total.Value + likelihood (Tile.line values line) (Tile.line gains line) count
            )

            total.Value, scales.Blends

        let howMany (counted: bool[]) : int = (Array.filter id counted).Length

        let rec shallower (rows: Rows) (depth: int) (counted: bool[]) (best: float, blends: float[][]) : Banding =
            let merged =
                Array.init (counted.Length / 2) (fun band -> counted[2 * band] || counted[2 * band + 1])

            let worthTrying = depth > Least && howMany merged >= Tuning.Bands.enoughBands

            match
                if worthTrying then
                    Some(judge rows blends (depth - 1))
                else
                    None
            with
            | Some found when fst found > best -> shallower rows (depth - 1) merged found
            | _ ->
                {
                    Depth = depth
                    Counted = counted
                    Blend = Array.init ScaleKernels.Guesses (fun j -> blends |> Array.averageBy (fun blend -> blend[j]))
                }

        if segment < 2 * (1 <<< Least) || indices.Length < Tuning.Order.leastRows then
            None
        else
            let rows = Rows.pick indices frame.Rows
            use space = new Workspace(frame.Space.Execution, frame.Space.Width, rows.Channels)
            let counted = Leakage.ownBands space sums rows indices.Length most

            if howMany counted < Tuning.Bands.leastBands then
                None
            else
                Some(shallower rows most counted (judge rows (Array.create size (Blend.start ())) most))

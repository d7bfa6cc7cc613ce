namespace WaveletIca.Core

open System
open Microsoft.FSharp.NativeInterop

type internal Echo = { Earlier: int; Later: int; Lag: int }

module internal Echo =

    [<Literal>]
    let LongestLag: int = 64

    /// Sets sums[l] = Σ a(t) b(t + l + 1), for every lag at once.
    let private laggedOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
        (lanes: 'L)
        (a: float32[])
        (b: float32[])
        (sums: float32[])
        : unit =
        Lanes.optimiseAtOnce ()
        use later = fixed b
        use found = fixed sums

        for group in 0 .. LongestLag / (4 * lanes.Count) - 1 do
            let first = 4 * lanes.Count * group
            let mutable p = lanes.Zero
            let mutable q = lanes.Zero
            let mutable r = lanes.Zero
            let mutable s = lanes.Zero

            for t in 0 .. a.Length - LongestLag - 1 do
                let x = lanes.All a[t]
                let at = NativePtr.add later (t + 1 + first)
                p <- lanes.MultiplyAdd(x, lanes.Load at, p)
                q <- lanes.MultiplyAdd(x, lanes.Load(NativePtr.add at lanes.Count), q)
                r <- lanes.MultiplyAdd(x, lanes.Load(NativePtr.add at (2 * lanes.Count)), r)
                s <- lanes.MultiplyAdd(x, lanes.Load(NativePtr.add at (3 * lanes.Count)), s)

            lanes.Store(NativePtr.add found first, p)
            lanes.Store(NativePtr.add found (first + lanes.Count), q)
            lanes.Store(NativePtr.add found (first + 2 * lanes.Count), r)
            lanes.Store(NativePtr.add found (first + 3 * lanes.Count), s)

    /// Entry l is the mean of a(t) b(t + l + 1) over `count` rows. Each segment is followed by LongestLag zeros.
    let private lagged (width: Width) (count: int) (a: float32[]) (b: float32[]) : float[] =
        let sums = Array.zeroCreate LongestLag

        match width with
        | Width.Avx512 -> laggedOn (Lanes512<float32>()) a b sums
        | Width.Avx2 -> laggedOn (Lanes256<float32>()) a b sums
        | _ -> laggedOn (Lanes128<float32>()) a b sums

        sums |> Array.map (fun sum -> float sum / float count)

    /// A column with zeros after each segment, at unit variance. Each segment is centred alone, since levels that
    /// differ between segments would look like memory.
    let private spaced (starts: int[]) (samples: float[,]) (column: int) : float32[] =
        Lanes.optimiseAtOnce ()
        let count = Matrix.rows samples
        let spans = Segments.spans count starts
        let values = Array.zeroCreate (count + spans.Length * LongestLag)
        let mutable squares = 0.0

        for segment in 0 .. spans.Length - 1 do
            let first, length = spans[segment]
            let mutable sum = 0.0

            for t in first .. first + length - 1 do
                sum <- sum + samples[t, column]

            let mean = sum / float length

            for t in first .. first + length - 1 do
                let x = samples[t, column] - mean
                values[t + segment * LongestLag] <- float32 x
                squares <- squares + x * x

        let gain =
            if squares > 0.0 then
                float32 (sqrt (float count / squares))
            else
                0.0f

        for t in 0 .. values.Length - 1 do
            values[t] <- gain * values[t]

        values

    let private search (execution: Execution) (width: Width) (starts: int[]) (samples: float[,]) : Echo option =
        let count, size = Matrix.rows samples, Matrix.columns samples
        let columns = Array.init size (spaced starts samples)
        let lagged = lagged width count

        // The variance of a chance correlation: Bartlett's, widened where the two are large at the same time.
        let chance (a: float32[]) (b: float32[]) (lag: int) : float =
            let memory = Array.map2 (*) (lagged a a) (lagged b b)
            let together = (lagged (Array.map2 (*) a a) (Array.map2 (*) b b))[lag - 1]
            (1.0 + 2.0 * Array.sumBy abs memory) * max 1.0 together / float count

        let between (earlier: int) (later: int) : Echo option =
            let a, b = columns[earlier], columns[later]
            let strengths = Array.map abs (lagged a b)
            let best = Array.max strengths
            let lag = Array.IndexOf(strengths, best) + 1

            if
                best > Tuning.Echo.leastCorrelation
                && best > Tuning.Echo.leastErrors * sqrt (chance a b lag)
            then
                Some
                    {
                        Earlier = earlier
                        Later = later
                        Lag = lag
                    }
            else
                None

        Blocks.map execution (size * size) (fun pair ->
            if pair / size = pair % size then
                None
            else
                between (pair / size) (pair % size))
        |> Array.tryPick id

    let among (space: Workspace) (sources: Projection) (count: int) (rows: Rows) : Echo option =
        let size, length =
            min (Projection.outputs sources) Tuning.Echo.mostSources, min count Tuning.Echo.mostRows

        let middle =
            if length = count then
                rows
            else
                Rows.pick (Array.init length ((+) ((count - length) / 2))) rows

        let leading =
            { sources with
                Matrix =
                    sources.Matrix
                    |> Option.map (fun all -> Matrix.init size rows.Channels (fun i k -> all[i, k]))
            }

        if middle.Starts.Length * Tuning.Echo.leastSegmentRows > length then
            None
        else
            Projection.toMatrix space leading (Array.zeroCreate size) middle length
            |> search (space.For(int64 (length * size * size))) space.Width middle.Starts

    let find (samples: float[,]) : Echo option =
        search Blocks.serial (Lanes.best ()) [||] samples

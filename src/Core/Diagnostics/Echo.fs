namespace WaveletIca.Core

open System

type internal Echo = { Earlier: int; Later: int; Lag: int }

module internal Echo =

    [<Literal>]
    let LongestLag: int = Lags.Longest

    let private search (execution: Execution) (width: Width) (starts: int[]) (samples: float[,]) : Echo option =
        let count, size = Matrix.rows samples, Matrix.columns samples
        let spans = Segments.spans count starts

        let columns =
            Array.init size (fun i -> Lags.spaced spans (Array.init count (fun t -> float32 samples[t, i])))

        let lagged = Lags.products width count

        // The variance of a chance correlation: Bartlett's, widened where the two are large at the same time.
        let chance (a: float32[]) (b: float32[]) (lag: int) : float =
            let memory = Array.map2 (*) (lagged a a) (lagged b b)
            let together = (lagged (Array.map2 (*) a a) (Array.map2 (*) b b))[lag - 1]
            (1.0 + 2.0 * Array.sumBy abs memory) * max 1.0 together / float count

        // A source that is silent here holds only a leak of another, which matches that other best with no delay.
        let atOnce (a: float32[]) (b: float32[]) : float =
            abs (float (Array.fold2 (fun sum x y -> sum + x * y) 0.0f a b)) / float count

        let between (earlier: int) (later: int) : Echo option =
            let a, b = columns[earlier], columns[later]
            let strengths = Array.map abs (lagged a b)
            let best = Array.max strengths
            let lag = Array.IndexOf(strengths, best) + 1

            if
                best > Tuning.Echo.leastCorrelation
                && best > atOnce a b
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

    /// Each row less the one before, with large steps cut short. Smooth or spiky signals hold few independent values,
    /// too few to show a delay; these hold many.
    let private steps (starts: int[]) (samples: float[,]) : float[,] =
        let count, size = Matrix.rows samples, Matrix.columns samples
        let changes = Matrix.zero size count

        for first, length in Segments.spans count starts do
            for t in first + 1 .. first + length - 1 do
                for i in 0 .. size - 1 do
                    changes[i, t] <- samples[t, i] - samples[t - 1, i]

        let limits =
            Matrix.rowNorms changes
            |> Array.map (fun norm -> Tuning.Echo.longestStep * norm / sqrt (float count))

        Matrix.init count size (fun t i -> Math.Clamp(changes[i, t], -limits[i], limits[i]))

    let among (space: Workspace) (sources: Projection) (ordered: bool) (count: int) (rows: Rows) : Echo option =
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
            let samples =
                Projection.toMatrix space leading (Array.zeroCreate size) middle length

            let look =
                search (space.For(int64 (length * size * size))) space.Width middle.Starts

            match look samples with
            | None when ordered -> look (steps middle.Starts samples)
            | found -> found

    let find (samples: float[,]) : Echo option =
        search Blocks.serial (Lanes.best ()) [||] samples

namespace WaveletIca.Core

[<Struct>]
type internal Symmetric =
    {
        First: float
        Second: float
        Cross: float
    }

[<Struct>]
type internal Opinion =
    {
        Precision: Symmetric
        Pull: struct (float * float)
        Spread: Symmetric
    }

type internal View = int -> int -> Opinion

type internal RowNoise =
    {
        Variance: int -> int -> Symmetric
        Slopes: float[]
        Memory: float[]
        Inflation: float[,]
    }

module internal Views =

    let private symmetric (first: float) (second: float) (cross: float) : Symmetric =
        {
            First = first
            Second = second
            Cross = cross
        }

    let private addScaled (a: Symmetric) (factor: float) (b: Symmetric) : Symmetric =
        symmetric (a.First + factor * b.First) (a.Second + factor * b.Second) (a.Cross + factor * b.Cross)

    let private inverse (a: Symmetric) : Symmetric =
        let determinant = a.First * a.Second - a.Cross * a.Cross
        symmetric (a.Second / determinant) (a.First / determinant) (-a.Cross / determinant)

    let private apply (a: Symmetric) (struct (x: float, y: float)) : struct (float * float) =
        struct (a.First * x + a.Cross * y, a.Cross * x + a.Second * y)

    /// outer × inner × outer.
    let private sandwich (outer: Symmetric) (inner: Symmetric) : Symmetric =
        let struct (a, b) = apply outer (apply inner (struct (outer.First, outer.Cross)))
        let struct (_, d) = apply outer (apply inner (struct (outer.Cross, outer.Second)))
        symmetric a d b

    /// The curvature of a pair's likelihood, given its diagonal and its cross term. Two Gaussian sources have none
    /// along their rotation, so the diagonal is raised until a little is left.
    let private curvature (first: float) (second: float) (cross: float) : Symmetric =
        let first, second = max first 1.0, max second 1.0
        let lift = max 1.0 ((cross + Tuning.Steps.leastExcessRows) / sqrt (first * second))
        symmetric (lift * first) (lift * second) cross

    /// Each source's E[ψ y], by which its equations are divided. It is far from 1 where a law has a spike.
    let private owns (size: int) (gradients: float[,][]) : float[] =
        Array.init size (fun i ->
            System.Math.Clamp(
                gradients |> Array.averageBy (fun g -> g[i, i]),
                Tuning.Steps.leastOwn,
                Tuning.Steps.mostOwn
            ))

    let private rowCurvature (rows: float) (scores: Score[]) (own: float[]) (i: int) (k: int) : Symmetric =
        curvature (rows * scores[i].Slope / own[i]) (rows * scores[k].Slope / own[k]) rows

    let noise (passes: Passes) (scores: Score[]) (unmixing: float[,]) : RowNoise =
        let size, rows = scores.Length, float passes.Frame.Count
        let stretches = min Tuning.Bands.stretches (passes.Frame.Count / Tile.Step)
        let parts = passes.Gradients(unmixing, scores, stretches, Tile.Step)
        let own = owns size parts
        let variances = Array.zeroCreate<Symmetric>(size * size)
        let inflation = Matrix.zero size size
        let perJump = rows * rows / float (2 * stretches * (stretches - 3))

        // On independent rows the variance of ψ(y) y is about 1 + E[ψ′], and exactly so for a Gaussian source.
        let memory (i: int) : float =
            Array.init (stretches - 3) (fun s -> pown (parts[s + 2][i, i] - parts[s + 1][i, i]) 2)
            |> Array.sum
            |> fun jumps -> max 1.0 (perJump * jumps / ((1.0 + scores[i].Slope) * rows))

        for i in 0 .. size - 1 do
            for k in 0 .. i - 1 do
                let mutable sum = symmetric 0.0 0.0 0.0
                let mutable meanX = 0.0
                let mutable meanY = 0.0
                let mutable turns = 0.0
                let mutable shears = 0.0

                for s in 0 .. stretches - 1 do
                    let x, y = parts[s][i, k] / own[i], parts[s][k, i] / own[k]
                    meanX <- meanX + x / float stretches
                    meanY <- meanY + y / float stretches
                    sum <- addScaled sum 1.0 (symmetric (x * x) (y * y) (x * y))

                    // Differences between neighbours, away from the ends, do not take a trend for noise.
                    if s >= 2 && s < stretches - 1 then
                        let dx, dy = x - parts[s - 1][i, k] / own[i], y - parts[s - 1][k, i] / own[k]
                        turns <- turns + (dx - dy) * (dx - dy)
                        shears <- shears + (dx + dy) * (dx + dy)

                let centred =
                    addScaled sum -(float stretches) (symmetric (meanX * meanX) (meanY * meanY) (meanX * meanY))

                let model = rowCurvature rows scores own i k

                let measured =
                    addScaled (symmetric 0.0 0.0 0.0) (rows * rows / float (stretches * (stretches - 1))) centred

                let turning = perJump * turns / (model.First + model.Second - 2.0 * model.Cross)
                let shearing = perJump * shears / (model.First + model.Second + 2.0 * model.Cross)
                inflation[i, k] <- max 1.0 (0.5 * (turning + shearing))
                inflation[k, i] <- inflation[i, k]
                variances[i * size + k] <- addScaled measured Tuning.Bands.modelNoise model

        {
            Variance = fun i k -> variances[i * size + k]
            Slopes = scores |> Array.map _.Slope
            Memory = Array.init size memory
            Inflation = inflation
        }

    let ofRows (passes: Passes) (scores: Score[]) (noise: RowNoise) (unmixing: float[,]) : View =
        let gradient, rows = passes.Gradient(unmixing, scores), float passes.Frame.Count
        let own = owns scores.Length [| gradient |]

        // A detail that a score has gained since the noise was measured brings as much noise as it does slope.
        let added (i: int) : float =
            rows * abs (scores[i].Slope - noise.Slopes[i]) / (own[i] * own[i])

        fun i k ->
            let variance =
                addScaled (noise.Variance i k) noise.Inflation[i, k] (symmetric (added i) (added k) 0.0)

            let slopes, weights = rowCurvature rows scores own i k, inverse variance
            let precision = sandwich slopes weights

            {
                Precision = precision
                Pull =
                    apply
                        slopes
                        (apply weights (struct (-rows * gradient[i, k] / own[i], -rows * gradient[k, i] / own[k])))
                Spread = precision
            }

    let ofBands (sums: BandSums) : View =
        fun i k ->
            let own = max 0.0 (0.5 * (sums.Gradient[i, i] + sums.Gradient[k, k]))

            // Scales are noisy, which looks like curvature. A source's curvature against itself shows how much.
            let along (source: int) (other: int) : float =
                sums.Curvature[source, other] * own / max own sums.Curvature[source, source]

            {
                Precision = curvature (along i k) (along k i) own
                Pull = struct (-sums.Gradient[i, k], -sums.Gradient[k, i])
                Spread = symmetric sums.Squares[i, k] sums.Squares[k, i] sums.Products[i, k]
            }

    let agreed (size: int) (views: (float * View)[]) : float[,] * float[,] =
        let step, errors = Matrix.zero size size, Matrix.zero size size
        let opinions = Array.zeroCreate<Opinion> views.Length

        for i in 0 .. size - 1 do
            for k in 0 .. i - 1 do
                // No entry can be wrong by much more than 1, which is worth this much precision.
                let mutable precision = symmetric 1.0 1.0 0.0

                for v in 0 .. views.Length - 1 do
                    opinions[v] <- snd views[v] i k
                    precision <- addScaled precision (fst views[v]) opinions[v].Precision

                let covariance = inverse precision

                // The views read the same rows, so their errors are added as if they always agreed.
                for v in 0 .. views.Length - 1 do
                    let share = fst views[v]
                    let struct (x, y) = apply covariance opinions[v].Pull
                    let expected = sandwich covariance opinions[v].Precision
                    let measured = sandwich covariance opinions[v].Spread
                    step[i, k] <- step[i, k] + share * x
                    step[k, i] <- step[k, i] + share * y
                    errors[i, k] <- errors[i, k] + share * sqrt (max expected.First measured.First)
                    errors[k, i] <- errors[k, i] + share * sqrt (max expected.Second measured.Second)

                errors[i, k] <- min 1.0 (max errors[i, k] (sqrt covariance.First))
                errors[k, i] <- min 1.0 (max errors[k, i] (sqrt covariance.Second))

        step, errors

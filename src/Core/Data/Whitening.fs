namespace WaveletIca.Core

type internal Dimensions =
    | FullRank
    | Exactly of count: int
    | ShareOfVariance of share: float

type internal Whitening =
    {
        Mean: float[]
        Scales: float[]
        Weights: float[]
        Forward: float[,]
        Backward: float[,]
        Rank: int
    }

module internal Whitening =

    /// One direction of the standardised channels: Forward·x has unit variance and comes back along Backward.
    type private Axis = { Forward: float[]; Backward: float[] }

    let private row (matrix: float[,]) (i: int) : float[] =
        Array.init (Matrix.columns matrix) (fun k -> matrix[i, k])

    let private axis (variance: float) (forward: float[]) (backward: float[]) : Axis =
        {
            Forward = forward |> Array.map (fun x -> x / sqrt variance)
            Backward = backward |> Array.map (fun x -> x * sqrt variance)
        }

    /// Each channel's rounding noise as a share of its variance.
    let private noiseShares
        (space: Workspace)
        (known: float[] option)
        (sample: Rows)
        (inverseScales: float[])
        : float[] =
        let slab = Seq.head sample.Slabs

        let rows =
            Rows.spread 0 slab.Count (min slab.Count Tuning.Rank.roundingRows)
            |> Array.map (fun i -> Rows.read sample.Channels slab i 1)

        Blocks.map space.Execution inverseScales.Length (fun k ->
            let variance =
                match known with
                | Some variances -> variances[k]
                | None -> Rounding.variance (rows |> Array.map (fun values -> values[k]))

            min Tuning.Rank.mostNoise (variance * inverseScales[k] * inverseScales[k]))

    /// The axes of badly conditioned data. A second pass, with the weak directions magnified, resolves what the
    /// first covariance rounds away.
    let private magnified (measure: float[,] -> float[,]) (variances: float[]) (vectors: float[,]) : Axis[] =
        let size = variances.Length

        let gains =
            variances
            |> Array.map (fun variance -> (max variance Tuning.Rank.leastMagnified) ** -0.25)

        let lens = Matrix.init size size (fun i k -> gains[i] * vectors[i, k])
        let seen, turned = Matrix.symmetricEigen (measure lens)
        let forward = Matrix.multiply turned lens

        let backward =
            Matrix.multiply turned (Matrix.init size size (fun i k -> vectors[i, k] / gains[i]))

        Array.init size id
        |> Array.takeWhile (fun i -> seen[i] > Tuning.Rank.floor * seen[0])
        |> Array.map (fun i -> axis seen[i] (row forward i) (row backward i))

    /// The principal components of whitened data, in its weighted channels.
    let private reduce (dimensions: Dimensions) (whitening: Whitening) : Whitening =
        let rank, weights = Matrix.rows whitening.Forward, whitening.Weights

        let loadings =
            Matrix.init weights.Length rank (fun k i -> whitening.Backward[k, i] * weights[k])

        let variances, axes =
            Matrix.symmetricEigen (Matrix.multiply (Matrix.transpose loadings) loadings)

        let count =
            match dimensions with
            | FullRank -> rank
            | Exactly count -> count
            | ShareOfVariance share ->
                let running = Array.scan (+) 0.0 variances
                running |> Array.findIndex (fun total -> total >= share * running[rank])

        let kept = Matrix.init count rank (fun i k -> axes[i, k])

        { whitening with
            Forward = Matrix.multiply kept whitening.Forward
            Backward = Matrix.multiply whitening.Backward (Matrix.transpose kept)
        }

    let private choose (dimensions: Dimensions) (signal: Axis[]) (noise: Axis[]) : Axis[] =
        match dimensions with
        | Exactly count when count > signal.Length + noise.Length ->
            let message = $"The data has rank {signal.Length}, too low for {count} components."
            raise (Refusal(Cause.RankTooLow, $"{message} Ask for {signal.Length} or fewer."))
        | Exactly count -> Array.append signal (Array.truncate (max 0 (count - signal.Length)) noise)
        | FullRank when signal.Length < 2 ->
            let message =
                "The data has rank 1: its channels are constant or multiples of one signal."

            raise (Refusal(Cause.RankTooLow, message + " Give at least two different mixtures."))
        | _ -> signal

    let fit
        (space: Workspace)
        (dimensions: Dimensions)
        (rounding: float[] option)
        (units: string[] option)
        (rows: Rows)
        (sample: Rows)
        (moments: Moments)
        : Whitening =
        let channels = rows.Channels

        let scales =
            Array.init channels (fun k ->
                let scale = sqrt (max 0.0 moments.Covariance[k, k])

                if scale > Tuning.Rank.constant * abs moments.Mean[k] then
                    scale
                else
                    0.0)

        if Array.max scales = 0.0 then
            raise (Refusal(Cause.NoVariation, "All rows are equal, so there is nothing to separate. Check the input."))

        let inverses =
            scales |> Array.map (fun scale -> if scale > 0.0 then 1.0 / scale else 0.0)

        let live = (Array.filter (fun scale -> scale > 0.0) scales).Length

        let variances, vectors =
            Matrix.init channels channels (fun i k -> moments.Covariance[i, k] * inverses[i] * inverses[k])
            |> Matrix.symmetricEigen

        let measure (lens: float[,]) : float[,] =
            let matrix = Matrix.init channels channels (fun i k -> lens[i, k] * inverses[k])

            (Moments.projected
                space
                {
                    Shift = moments.Mean
                    Matrix = Some matrix
                }
                rows.Slabs)
                .Covariance

        let axes =
            if variances[live - 1] > Tuning.Rank.illConditioned * variances[0] then
                Array.init live (fun i -> axis variances[i] (row vectors i) (row vectors i))
            else
                magnified measure variances vectors

        let noise =
            if variances[live - 1] > 2.0 * Tuning.Rank.mostNoise then
                Array.zeroCreate channels
            else
                noiseShares space rounding sample inverses

        // An axis has unit variance, so it is signal if rounding makes up less than half of that.
        let signal, rest =
            axes
            |> Array.partition (fun axis ->
                Array.fold2
                    (fun sum x share -> sum + x * x * (2.0 * share + Tuning.Rank.floor * variances[0]))
                    0.0
                    axis.Forward
                    noise
                    <
                    1.0)

        let kept = choose dimensions signal rest

        let whitening =
            {
                Mean = moments.Mean
                Scales = scales
                Weights = Units.weights units scales
                Forward = Matrix.init kept.Length channels (fun i k -> kept[i].Forward[k] * inverses[k])
                Backward = Matrix.init channels kept.Length (fun k i -> kept[i].Backward[k] * scales[k])
                Rank = signal.Length
            }

        match dimensions with
        | Exactly count when count < kept.Length -> reduce dimensions whitening
        | ShareOfVariance share when share < 1.0 -> reduce dimensions whitening
        | _ -> whitening

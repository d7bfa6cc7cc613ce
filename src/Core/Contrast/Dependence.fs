module internal WaveletIca.Core.Dependence

let standard: Lazy<PairBasis> =
    lazy PairBasis(Tuning.Search.taps, Tuning.Search.level, Tuning.Search.precision)

let significance (count: int) (excess: float) : float = excess * float count / sqrt 2.0

let excess (space: Workspace) (placement: int -> Placement) (signals: float32[][]) (count: int) : float[,] =
    let basis, size = standard.Value, signals.Length
    let execution = space.For(int64 count * int64 size * int64 size / 2L)

    let between (u: int[]) (v: int[]) : float[,] =
        PairContrast.covariances space.Width basis u v count

    let own =
        Blocks.map execution size (fun i ->
            let points = Array.zeroCreate signals[i].Length
            let gain = 1.0 / (placement i).Scale

            PairContrast.points
                space.Width
                basis.Points
                (struct (gain, 0.0, -gain * (placement i).Centre))
                signals[i]
                signals[i]
                points

            let covariance = between points points

            points,
            Array.sum (Array.init basis.Size (fun k -> covariance[k, k])),
            sqrt (Matrix.dot covariance covariance))

    let result = Matrix.zero size size

    Blocks.iter execution size (fun _ block ->
        let i = size - 1 - block
        let u, traceU, normU = own[i]

        for k in 0 .. i - 1 do
            let v, traceV, normV = own[k]

            if min normU normV > Tuning.Trust.leastSpread then
                let covariance = between u v

                result[i, k] <-
                    (Matrix.dot covariance covariance - traceU * traceV / float count)
                    / (normU * normV)

                result[k, i] <- result[i, k])

    result

let ofUnitVariance (space: Workspace) (signals: float32[][]) (count: int) : float[,] =
    excess space (fun _ -> { Centre = 0.0; Scale = 1.0 }) signals count

/// The wavelet contrast of each pair of signals on a common scale. Under independence C_j has mean
/// tr(Σ_u) tr(Σ_v) / n and variance 2 ‖Σ_u‖² ‖Σ_v‖² / n², where Σ is the covariance of a signal's scaling functions;
/// and it is at most ‖Σ_u‖ ‖Σ_v‖. So the excess, (C_j − mean) / (‖Σ_u‖ ‖Σ_v‖), reads like a squared correlation.
module internal WaveletIca.Core.Dependence

/// D4 at level 3, which did best in the search, with a table small enough for the first-level cache.
let standard: Lazy<PairBasis> = lazy PairBasis(4, 3, 2)

/// An excess in standard deviations under independence.
let significance (count: int) (excess: float) : float = excess * float count / sqrt 2.0

/// The excess of every pair of padded signals, with 0 on the diagonal.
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

            // A signal that stays in one place has no dependence to show.
            if min normU normV > 1e-3 then
                let covariance = between u v

                result[i, k] <-
                    (Matrix.dot covariance covariance - traceU * traceV / float count)
                    / (normU * normV)

                result[k, i] <- result[i, k])

    result

/// The excess of every pair of sources, for unit variance.
let ofUnitVariance (space: Workspace) (signals: float32[][]) (count: int) : float[,] =
    excess space (fun _ -> { Centre = 0.0; Scale = 1.0 }) signals count

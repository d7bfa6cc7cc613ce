module internal WaveletIca.Core.Paper.Whitened

open WaveletIca.Core

let ofSamples (samples: float[,]) : float[,] * float[,] =
    let columns = Cube.checkedColumns samples

    let ranges =
        columns |> Array.map (fun column -> Array.max column - Array.min column)

    let n, d = Matrix.rows samples, columns.Length

    let centred =
        Problems.centre (Matrix.init n d (fun i k -> (samples[i, k] - samples[0, k]) / ranges[k]))

    let scatter = Matrix.multiply (Matrix.transpose centred) centred

    let correlation =
        Matrix.init d d (fun i k -> scatter[i, k] / sqrt (scatter[i, i] * scatter[k, k]))

    let variances, axes = Matrix.symmetricEigen correlation

    if not (Array.last variances > 1e-12) then
        raise (
            Refusal(
                Cause.RankTooLow,
                "One channel is a combination of the others, so they cannot be whitened. Leave it out."
            )
        )

    let root =
        Matrix.multiply (Matrix.init d d (fun i k -> axes[k, i] / sqrt variances[k])) axes

    let whitening =
        Matrix.init d d (fun i k -> root[i, k] / sqrt (scatter[k, k] / float n))

    Problems.mix whitening centred, Matrix.init d d (fun i k -> whitening[i, k] / ranges[k])

let points (execution: Execution) (samples: float[,]) : Points =
    Cube.turner execution (fst (ofSamples samples)) (Matrix.identity (Matrix.columns samples))

module internal WaveletIca.Core.Paper.Whitened

open WaveletIca.Core

let ofSamples (samples: float[,]) : float[,] * float[,] =
    let columns = Cube.checkedColumns samples

    let ranges =
        columns |> Array.map (fun column -> Array.max column - Array.min column)

    let d = columns.Length

    let centred =
        Matrix.init (Matrix.rows samples) d (fun i k -> (samples[i, k] - samples[0, k]) / ranges[k])
        |> Problems.centre

    use space = new Workspace(Blocks.serial, Lanes.best (), d)
    let rows, unrounded = Rows.ofMatrix centred, Some(Array.zeroCreate d)

    let principal =
        Whitening.fit space (ShareOfVariance 1.0) unrounded None rows rows (Moments.survey space rows)

    if principal.Rank < d then
        let message =
            "One channel is a combination of the others, so they cannot be whitened."

        raise (Refusal(Cause.RankTooLow, message + " Leave it out."))

    // Turning the principal axes back to the standardised channels gives the white samples nearest to those.
    let axes =
        Matrix.init d d (fun i k -> principal.Backward[k, i] / principal.Scales[k])
        |> Matrix.unitRows
        |> Matrix.nearestOrthogonal

    let whitening = Matrix.multiply (Matrix.transpose axes) principal.Forward
    Problems.mix whitening centred, Matrix.init d d (fun i k -> whitening[i, k] / ranges[k])

let points (execution: Execution) (samples: float[,]) : Points =
    Cube.turner execution (fst (ofSamples samples)) (Matrix.identity (Matrix.columns samples))

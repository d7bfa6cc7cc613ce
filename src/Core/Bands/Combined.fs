namespace WaveletIca.Core

open System

type internal Shares =
    {
        Rows: float
        Bands: float
        Tolerance: float
    }

type internal Agreement =
    {
        Estimate: Estimate
        Errors: float[,]
        Memory: float[]
        Misfit: float
    }

module internal Combined =

    /// Each pair's gain after a step. If the last move had been just right, nothing would be left along it.
    let private adapted (gains: float[,]) (errors: float[,]) (last: float[,]) (step: float[,]) : float[,] =
        Matrix.init (Matrix.rows gains) (Matrix.rows gains) (fun i k ->
            let along (a: float[,]) : float =
                a[i, k] * last[i, k] / (errors[i, k] * errors[i, k])
                + a[k, i] * last[k, i] / (errors[k, i] * errors[k, i])

            if i = k || along last = 0.0 then
                gains[i, k]
            else
                let left = Math.Clamp(along step / along last, -1.0, Tuning.Combined.mostLeft)
                Math.Clamp(gains[i, k] / (1.0 - left), Tuning.Combined.leastGain, Tuning.Combined.mostGain))

    /// The step times its gains, shortened for the sources that ask for a long one.
    let private move (gains: float[,]) (step: float[,]) : float[,] =
        let size = Matrix.rows step
        let wanted = Matrix.init size size (fun i k -> gains[i, k] * step[i, k])

        let excess =
            Matrix.rowNorms wanted
            |> Array.map (fun norm -> max 1.0 (norm / Tuning.Combined.longest))

        Matrix.init size size (fun i k -> wanted[i, k] / max excess[i] excess[k])

    /// The size of a move in standard errors: that of a typical entry, unless one entry is far larger.
    let private residual (errors: float[,]) (move: float[,]) : float =
        let size = Matrix.rows move

        let scaled =
            Matrix.init size size (fun i k -> if i = k then 0.0 else move[i, k] / errors[i, k])

        max
            (sqrt (Matrix.dot scaled scaled / float (size * (size - 1))))
            (Matrix.maxAbs scaled / Tuning.Combined.worstEntry)

    let run
        (control: Control)
        (rows: Passes)
        (bands: BandPasses)
        (shares: Shares)
        (allowed: float -> float[,] -> bool)
        (estimate: Estimate)
        : Agreement option =
        let frame, size = rows.Frame, rows.Frame.Size

        let rec go
            (number: int)
            (noise: RowNoise option)
            (gains: float[,])
            (last: float[,], misfit: float, earlier: float)
            (estimate: Estimate)
            : Agreement option =
            let unmixing = frame.Enter estimate.Unmixing

            let scores =
                Refinement.scores rows (Refinement.finestFor frame) true estimate.Scores unmixing

            let noise = noise |> Option.defaultWith (fun () -> Views.noise rows scores unmixing)

            let sums = bands.Sums unmixing

            let step, errors =
                Views.agreed
                    size
                    [|
                        shares.Rows, Views.ofRows rows scores noise unmixing
                        shares.Bands, Views.ofBands sums
                    |]

            let gains = adapted gains errors last step
            let move = move gains step
            let residual = residual errors move

            let settled =
                residual < shares.Tolerance * (1.0 + Tuning.Combined.leniency * float number)

            let moved = Matrix.unitRows (Rotation.update 1.0 move unmixing)

            let next =
                {
                    Unmixing = frame.Leave moved
                    Scores = scores
                    Steps = estimate.Steps + 1
                    Ending = if settled then Ending.Converged else Ending.IterationLimit
                }

            control.Observe next residual

            // On the way to a solution the rows may suffer for a while, but then the misfit is large or falling fast.
            let levelling =
                sums.Misfit > Tuning.Combined.levelling * misfit
                && misfit > Tuning.Combined.slowing * earlier
                && sums.Misfit < Tuning.Combined.farMisfit
                && sums.Misfit > Tuning.Combined.fitting

            if
                not (Double.IsFinite residual)
                || (levelling && not (allowed sums.Misfit unmixing))
            then
                None
            elif
                settled
                || next.Steps >= control.Limit
                || number + 1 >= Tuning.Combined.mostSteps
            then
                Some
                    {
                        Estimate = next
                        Errors = errors
                        Memory = noise.Memory
                        Misfit = sums.Misfit
                    }
            else
                // The noise is measured again once the sources may have changed.
                let kept =
                    if
                        Matrix.maxAbs move < Tuning.Combined.sameSources
                        || number % Tuning.Combined.noiseEvery <> 0
                    then
                        Some noise
                    else
                        None

                go (number + 1) kept gains (step, sums.Misfit, misfit) next

        go 0 None (Matrix.init size size (fun _ _ -> 1.0)) (Matrix.zero size size, infinity, infinity) estimate

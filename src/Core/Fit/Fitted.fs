namespace WaveletIca.Core

type internal TracePoint =
    {
        Iteration: int
        Contrast: float
        Residual: float
        Amari: float
    }

type internal Fitted =
    {
        Mean: float[]
        Unmixing: float[,]
        Mixing: float[,]
        ExplainedVariance: float[]
        Ending: Ending
        Iterations: int
        Views: ViewsUsed
        Trace: TracePoint[]
        Rows: int
        RowsSetAside: int
        Rank: int
        ConstantChannels: int[]
        PairErrors: float[,]
        NearGaussian: bool[]
        Stability: float[] option
        Reliable: bool[]
        Dependence: float[,]
        DependenceRemains: bool
        Echo: Echo option
        ChannelDependence: float[,]
    }

module internal Fitted =

    /// Each component's share of the variance of the weighted channels. Components that are correlated would count
    /// the same variance twice, so they divide what the model holds in proportion to their own.
    let private shares (prepared: Prepared) (mixing: float[,]) : float[] =
        let whitening = prepared.Whitening

        let variances (columns: float[,]) : float[] =
            Matrix.init (Matrix.columns columns) (Matrix.rows columns) (fun i k -> columns[k, i] * whitening.Weights[k])
            |> Matrix.rowNorms
            |> Array.map (fun norm -> norm * norm)

        let total =
            Array.map2 (*) whitening.Scales whitening.Weights
            |> Array.sumBy (fun scale -> scale * scale)

        let held = min 1.0 (Array.sum (variances whitening.Backward) / total)
        let own = variances mixing
        let sum = Array.sum own
        own |> Array.map (fun variance -> held * variance / sum)

    /// Which sources cannot be told from some other, and the standard errors, in the estimate's own order.
    let private judged (prepared: Prepared) (answer: Answer) : bool[] * float[,] =
        let scores =
            if answer.Estimate.Scores.Length > 0 then
                answer.Estimate.Scores
            else
                let large = prepared.Large

                Refinement.scores
                    large
                    (Refinement.finestFor large.Frame)
                    true
                    [||]
                    (large.Frame.Enter answer.Estimate.Unmixing)

        match answer.Ordering with
        | None ->
            let nearGaussian = Trust.nearGaussian (scores |> Array.map _.Evidence)

            let information =
                Array.map2 (fun near (score: Score) -> if near then 1.0 else score.Information) nearGaussian scores

            nearGaussian, Trust.pairErrors prepared.Moments.Count information
        | Some ordering ->
            Array.map2 (fun (score: Score) memory -> score.Evidence / memory) scores ordering.Memory
            |> Trust.nearGaussian
            |> Trust.confused ordering.Alike ordering.Errors

    let describe
        (method: Method)
        (prepared: Prepared)
        (setAside: int)
        (trace: TracePoint[])
        (stability: float[,] -> float[] option)
        (answer: Answer)
        : Fitted =
        let estimate = answer.Estimate

        let whitening, small, rows =
            prepared.Whitening, prepared.Small.Frame, prepared.Moments.Count

        let white = Matrix.unitRows estimate.Unmixing
        let unmixing = Matrix.multiply white whitening.Forward
        let mixing = Matrix.multiply whitening.Backward (Matrix.inverse white)
        let channels, size = Matrix.rows mixing, Matrix.columns mixing

        let explained = shares prepared mixing
        let order = Array.init size id
        System.Array.Sort(Array.map (~-) explained, order)

        let signs =
            order
            |> Array.map (fun i -> float (sign (Array.init channels (fun k -> mixing[k, i]) |> Array.maxBy abs)))

        let nearGaussian, errors = judged prepared answer
        let unsorted = prepared.Small.Signals(small.Enter white)
        let signals = order |> Array.map (fun i -> unsorted[i])
        let excess = Dependence.ofUnitVariance small.Space signals prepared.Small.SignalRows

        let sorted = Matrix.init size channels (fun i k -> signs[i] * unmixing[order[i], k])

        let echo =
            prepared.Glimpse.Value
            ||> Echo.among
                    small.Space
                    {
                        Shift = whitening.Mean
                        Matrix = Some sorted
                    }
                    answer.Ordering.IsSome

        // Where the bands misfit, what dependence there is cannot be put down to the order of the rows.
        let excused =
            answer.Ordering |> Option.exists (fun ordering -> not ordering.Misfits)

        let remains =
            echo.IsSome
            || Leftover.remains small.Space excused signals prepared.Small.SignalRows excess

        let ofChannels = Leftover.ofChannels whitening prepared.Small
        let measured = stability white

        // Bands that the rows bore out, unforced, show that one mixing holds throughout, as the errors assume.
        let errorsSuffice =
            answer.Ordering.IsNone
            || (answer.Views = ViewsUsed.RowsAndBands && method <> Method.Bands)

        let reliable = Trust.reliable nearGaussian errors errorsSuffice measured

        {
            Mean = whitening.Mean
            Unmixing = sorted
            Mixing = Matrix.init channels size (fun k i -> signs[i] * mixing[k, order[i]])
            ExplainedVariance = order |> Array.map (fun i -> explained[i])
            Ending = estimate.Ending
            Iterations = estimate.Steps
            Views = answer.Views
            Trace = trace
            Rows = rows + setAside
            RowsSetAside = setAside
            Rank = whitening.Rank
            ConstantChannels = Array.init channels id |> Array.filter (fun k -> whitening.Scales[k] = 0.0)
            PairErrors = Matrix.init size size (fun i k -> errors[order[i], order[k]])
            NearGaussian = order |> Array.map (fun i -> nearGaussian[i])
            Stability = measured |> Option.map (fun each -> order |> Array.map (fun i -> each[i]))
            Reliable = order |> Array.map (fun i -> reliable[i])
            Dependence = Leftover.figures excess
            DependenceRemains = remains
            Echo = echo
            ChannelDependence = Leftover.figures ofChannels
        }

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
        Trace: TracePoint[]
        Rows: int
        RowsSetAside: int
        Rank: int
        ConstantChannels: int[]
        PairErrors: float[,]
        NearGaussian: bool[]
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

    let describe (prepared: Prepared) (setAside: int) (trace: TracePoint[]) (estimate: Estimate) : Fitted =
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

        let scores =
            if estimate.Scores.Length > 0 then
                estimate.Scores
            else
                let large = prepared.Large
                Refinement.scores large (Refinement.finestFor large.Frame) true [||] (large.Frame.Enter white)

        let nearGaussian =
            Trust.nearGaussian (order |> Array.map (fun i -> scores[i].Evidence))

        let information =
            order
            |> Array.mapi (fun place i -> if nearGaussian[place] then 1.0 else scores[i].Information)

        let signals = prepared.Small.Signals(small.Enter white)

        let excess =
            Dependence.ofUnitVariance small.Space (order |> Array.map (fun i -> signals[i])) prepared.Small.SignalRows

        let sorted = Matrix.init size channels (fun i k -> signs[i] * unmixing[order[i], k])

        let echo =
            Echo.among
                small.Space
                {
                    Shift = whitening.Mean
                    Matrix = Some sorted
                }
                rows
                prepared.Whole.Frame.Rows

        {
            Mean = whitening.Mean
            Unmixing = sorted
            Mixing = Matrix.init channels size (fun k i -> signs[i] * mixing[k, order[i]])
            ExplainedVariance = order |> Array.map (fun i -> explained[i])
            Ending = estimate.Ending
            Iterations = estimate.Steps
            Trace = trace
            Rows = rows + setAside
            RowsSetAside = setAside
            Rank = whitening.Rank
            ConstantChannels = Array.init channels id |> Array.filter (fun k -> whitening.Scales[k] = 0.0)
            PairErrors = Trust.pairErrors rows information
            NearGaussian = nearGaussian
            Dependence = Leftover.figures excess
            DependenceRemains = Leftover.remains prepared.Small.SignalRows excess || echo.IsSome
            Echo = echo
            ChannelDependence = Leftover.figures (Leftover.ofChannels whitening prepared.Small)
        }

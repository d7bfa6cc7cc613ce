module internal WaveletIca.Core.Leaning

let private equations
    (bands: BandPasses)
    (weights: float[,])
    (scores: Score[])
    (rows: int)
    (unmixing: float[,])
    (own: Equations, first: float[,])
    : Equations * float[,] =
    let at, sums = bands.Near unmixing
    let size, back, view = scores.Length, Matrix.inverse at, Views.ofBands sums

    let slope, cross, pull =
        Matrix.zero size size, Matrix.zero size size, Matrix.zero size size

    for i in 0 .. size - 1 do
        for k in 0 .. i - 1 do
            let opinion, weight = view i k, weights[i, k] / float rows
            let struct (x, y) = opinion.Pull
            slope[i, k] <- weight * opinion.Precision.First
            slope[k, i] <- weight * opinion.Precision.Second
            cross[i, k] <- weight * opinion.Precision.Cross
            cross[k, i] <- cross[i, k]
            pull[i, k] <- weight * x
            pull[k, i] <- weight * y

    let withBands (w: float[,]) (ofRows: float[,]) : float[,] =
        let moved = Matrix.multiply w back

        Matrix.init size size (fun i k ->
            ofRows[i, k] - pull[i, k]
            + slope[i, k] * moved[i, k]
            + cross[i, k] * moved[k, i])

    let a =
        scores
        |> Array.map (fun score -> max score.Slope (1.0 + Tuning.Steps.leastExcessRows / float rows))

    let solve (g: float[,]) : float[,] =
        Matrix.init size size (fun i k ->
            let mine, other, both = a[i] + slope[i, k], a[k] + slope[k, i], 1.0 + cross[i, k]
            (other * g[i, k] - both * g[k, i]) / (mine * other - both * both))

    { own with
        Gradient = fun w -> withBands w (own.Gradient w)
        Solve = solve
        Residual = Likelihood.residual rows 1.0 solve
    },
    withBands unmixing first

let onBands (bands: BandPasses) (share: float) (memory: float[,]) (phase: Phase) : Phase =
    { phase with
        Equations =
            fun passes scores unmixing ->
                phase.Equations passes scores unmixing
                |> equations bands (Matrix.scale share memory) scores passes.Frame.Count unmixing
    }

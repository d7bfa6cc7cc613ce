module internal WaveletIca.Core.Likelihood

/// The least curvature granted to a source: a Gaussian one has none.
let private leastExcess (rows: int) : float =
    min Tuning.Steps.mostLeastExcess (Tuning.Steps.leastExcessRows / float rows)

let residual (rows: int) (weight: float) (solve: float[,] -> float[,]) (gradient: float[,]) : float =
    let step = solve gradient
    let mutable largest = 0.0

    for i in 0 .. Matrix.rows step - 1 do
        for k in 0 .. i - 1 do
            largest <- System.Math.Max(largest, gradient[i, k] * step[i, k] + gradient[k, i] * step[k, i])

    sqrt (weight * float rows * largest)

/// A gradient less what single precision cannot resolve at this curvature. Around a spike that part is large, and
/// is pure rounding.
let private resolved (frame: Frame) (curvature: float) (gradient: float) : float =
    System.Math.CopySign(System.Math.Max(0.0, abs gradient - frame.Resolution * curvature), gradient)

/// A source may move by about the width of its density's sharpest feature, which is 1 / √E[ψ′].
let private reach (scores: Score[]) : float[] =
    scores
    |> Array.map (fun score -> min Tuning.Steps.longest (1.0 / sqrt (max 1.0 score.Slope)))

/// Shortens the steps of the sources that ask for a long one, so that they do not hold back the others.
let private damped (reach: float[]) (solve: float[,] -> float[,]) (gradient: float[,]) : float[,] -> float[,] =
    let excess =
        Array.map2 (fun norm most -> max 1.0 (norm / most)) (Matrix.rowNorms (solve gradient)) reach

    fun g ->
        let step = solve g
        Matrix.init excess.Length excess.Length (fun i k -> step[i, k] / max excess[i] excess[k])

let orthogonalFrom (passes: Passes) (scores: Score[]) (first: float[,]) : Equations * float[,] =
    let size, rows = scores.Length, passes.Frame.Count

    let excess =
        scores
        |> Array.mapi (fun i score ->
            max (score.Slope - min first[i, i] Tuning.Steps.mostOwnOnRotations) (leastExcess rows))

    let skew (f: float[,]) : float[,] =
        Matrix.init size size (fun i k -> resolved passes.Frame (excess[i] + excess[k]) (f[i, k] - f[k, i]))

    let solve (g: float[,]) : float[,] =
        Matrix.init size size (fun i k -> g[i, k] / (excess[i] + excess[k]))

    {
        Gradient = fun w -> skew (passes.Gradient(w, scores))
        Reach = reach scores
        Solve = damped (reach scores) solve (skew first)
        Move = Rotation.update 1.0
        Residual = residual passes.Frame.Count 0.5 solve
    },
    skew first

let orthogonal (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
    orthogonalFrom passes scores (passes.Gradient(unmixing, scores))

/// For any invertible matrix, given E[ψ y′]: what turns such a matrix into the gradient, and a gradient into a step.
let private blocks
    (frame: Frame)
    (scores: Score[])
    (first: float[,])
    : (float[,] -> float[,]) * (float[,] -> float[,]) =
    let size = scores.Length

    let own =
        Array.init size (fun i -> System.Math.Clamp(first[i, i], Tuning.Steps.leastOwn, Tuning.Steps.mostOwn))

    let a =
        scores
        |> Array.mapi (fun i score -> max (score.Slope / own[i]) (1.0 + leastExcess frame.Count))

    (fun f ->
        Matrix.init size size (fun i k ->
            if i = k then
                0.0
            else
                resolved frame a[i] (f[i, k] / own[i]))),
    (fun g -> Matrix.init size size (fun i k -> (a[k] * g[i, k] - g[k, i]) / (a[i] * a[k] - 1.0)))

let free (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
    let first = passes.Gradient(unmixing, scores)
    let scaled, solve = blocks passes.Frame scores first

    {
        Gradient = fun w -> scaled (passes.Gradient(w, scores))
        Reach = reach scores
        Solve = damped (reach scores) solve (scaled first)
        Move = Rotation.update 1.0
        Residual = residual passes.Frame.Count 1.0 solve
    },
    scaled first

let stepsByStretch (passes: Passes) (scores: Score[]) (unmixing: float[,]) (stretches: int) : float[,][] =
    let parts = passes.Gradients(unmixing, scores, stretches, Tile.Length)

    let mean =
        parts
        |> Array.reduce (fun a b -> Matrix.addScaled a 1.0 b)
        |> Matrix.scale (1.0 / float stretches)

    let scaled, solve = blocks passes.Frame scores mean
    parts |> Array.map (scaled >> solve)

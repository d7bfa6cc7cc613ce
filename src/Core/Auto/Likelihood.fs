/// The equations E[ψ_i(y_i) y_k] = 0, i ≠ k, for fixed scores and sources of unit variance. Near independence their
/// Hessian falls into one block for each pair of sources.
module internal WaveletIca.Core.Likelihood

/// The least curvature granted to a source: a Gaussian one has none.
let private leastExcess (rows: int) : float = min 0.1 (4.0 / float rows)

let private pull (stage: Stage) (weight: float) (solve: float[,] -> float[,]) (gradient: float[,]) : float =
    let step = solve gradient
    let mutable largest = 0.0

    for i in 0 .. Matrix.rows step - 1 do
        for k in 0 .. i - 1 do
            largest <- System.Math.Max(largest, gradient[i, k] * step[i, k] + gradient[k, i] * step[k, i])

    sqrt (weight * float stage.Count * largest)

/// A gradient less what single precision cannot resolve at this curvature. Around a spike that part is large, and
/// is pure rounding.
let private resolved (stage: Stage) (curvature: float) (gradient: float) : float =
    System.Math.CopySign(System.Math.Max(0.0, abs gradient - stage.Resolution * curvature), gradient)

/// A source may move by about the width of its density's sharpest feature, which is 1 / √E[ψ′].
let private reach (scores: Score[]) : float[] =
    scores |> Array.map (fun score -> min 0.5 (1.0 / sqrt (max 1.0 score.Slope)))

/// Shortens the steps of the sources that ask for a long one, so that they do not hold back the others.
let private damped (reach: float[]) (solve: float[,] -> float[,]) (gradient: float[,]) : float[,] -> float[,] =
    let excess =
        Array.map2 (fun norm most -> max 1.0 (norm / most)) (Matrix.rowNorms (solve gradient)) reach

    fun g ->
        let step = solve g
        Matrix.init excess.Length excess.Length (fun i k -> step[i, k] / max excess[i] excess[k])

/// The equations on SO(d), and their gradient at `unmixing`.
let orthogonal (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
    let size, rows = scores.Length, passes.Stage.Count

    let first = passes.Gradient(unmixing, scores)

    let excess =
        scores
        |> Array.mapi (fun i score -> max (score.Slope - min first[i, i] 1.5) (leastExcess rows))

    let skew (f: float[,]) : float[,] =
        Matrix.init size size (fun i k -> resolved passes.Stage (excess[i] + excess[k]) (f[i, k] - f[k, i]))

    let solve (g: float[,]) : float[,] =
        Matrix.init size size (fun i k -> g[i, k] / (excess[i] + excess[k]))

    {
        Gradient = fun w -> skew (passes.Gradient(w, scores))
        Reach = reach scores
        Solve = damped (reach scores) solve (skew first)
        Move = Rotation.update 1.0
        Pull = pull passes.Stage 0.5 solve
    },
    skew first

/// For any invertible matrix, given E[ψ y′]: what turns such a matrix into the gradient, and a gradient into a step.
let private blocks
    (stage: Stage)
    (scores: Score[])
    (first: float[,])
    : (float[,] -> float[,]) * (float[,] -> float[,]) =
    let size = scores.Length

    // E[ψ y] is 1 for a true score, but one wild sample can move it far.
    let own = Array.init size (fun i -> System.Math.Clamp(first[i, i], 0.25, 2.0))

    let a =
        scores
        |> Array.mapi (fun i score -> max (score.Slope / own[i]) (1.0 + leastExcess stage.Count))

    (fun f ->
        Matrix.init size size (fun i k ->
            if i = k then
                0.0
            else
                resolved stage a[i] (f[i, k] / own[i]))),
    (fun g -> Matrix.init size size (fun i k -> (a[k] * g[i, k] - g[k, i]) / (a[i] * a[k] - 1.0)))

/// The equations for any invertible matrix, and their gradient at `unmixing`. Exact whiteness would cost accuracy,
/// since the true sources are not exactly uncorrelated in a sample. Steps still go through expm: with I + E a long
/// turn between Gaussian sources would leave them correlated, and the next step would be longer still.
let free (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
    let first = passes.Gradient(unmixing, scores)
    let scaled, solve = blocks passes.Stage scores first

    {
        Gradient = fun w -> scaled (passes.Gradient(w, scores))
        Reach = reach scores
        Solve = damped (reach scores) solve (scaled first)
        Move = Rotation.update 1.0
        Pull = pull passes.Stage 1.0 solve
    },
    scaled first

/// The free Newton step that each of `batches` stretches of the rows asks for.
let stepsByBatch (passes: Passes) (scores: Score[]) (unmixing: float[,]) (batches: int) : float[,][] =
    let parts = passes.Gradients(unmixing, scores, batches)

    let mean =
        parts
        |> Array.reduce (fun a b -> Matrix.addScaled a 1.0 b)
        |> Matrix.scale (1.0 / float batches)

    let scaled, solve = blocks passes.Stage scores mean
    parts |> Array.map (scaled >> solve)

/// The equations E[ψ_i(y_i) y_k] = 0, i ≠ k, for fixed scores and sources of unit variance. Near independence their
/// Hessian falls into one block for each pair of sources.
module internal WaveletIca.Core.Likelihood

/// The least curvature granted to a source: a Gaussian one has none.
let private leastExcess (rows: int) : float =
    min 0.1 (Tune.get "EXCESS" 4.0 / float rows)

/// A step below this is lost in single precision.
[<Literal>]
let private Negligible: float = 3e-7

let private pull (rows: int) (weight: float) (solve: float[,] -> float[,]) (gradient: float[,]) : float =
    let step = solve gradient
    let mutable largest = 0.0

    for i in 0 .. Matrix.rows step - 1 do
        for k in 0 .. i - 1 do
            if not (abs step[i, k] + abs step[k, i] < Negligible) then
                largest <- System.Math.Max(largest, gradient[i, k] * step[i, k] + gradient[k, i] * step[k, i])

    sqrt (weight * float rows * largest)

/// Shortens the steps of the sources that ask for a long one, so that they do not hold back the others.
let private damped (solve: float[,] -> float[,]) (gradient: float[,]) : float[,] -> float[,] =
    let excess =
        Matrix.rowNorms (solve gradient)
        |> Array.map (fun norm -> max 1.0 (norm / Tune.get "CAP" 0.5))

    fun g ->
        let step = solve g
        Matrix.init excess.Length excess.Length (fun i k -> step[i, k] / max excess[i] excess[k])

/// The equations on SO(d), and their gradient at `unmixing`.
let orthogonal (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
    let size, rows = scores.Length, passes.Stage.Count

    let skew (f: float[,]) : float[,] =
        Matrix.init size size (fun i k -> f[i, k] - f[k, i])

    let first = passes.Gradient(unmixing, scores)

    let excess =
        scores
        |> Array.mapi (fun i score -> max (score.Slope - min first[i, i] 1.5) (leastExcess rows))

    let solve (g: float[,]) : float[,] =
        Matrix.init size size (fun i k -> g[i, k] / (excess[i] + excess[k]))

    {
        Gradient = fun w -> skew (passes.Gradient(w, scores))
        Solve = damped solve (skew first)
        Move = Rotation.update 1.0
        Pull = pull rows 0.5 solve
    },
    skew first

/// The equations for any invertible matrix, and their gradient at `unmixing`. Exact whiteness would cost accuracy,
/// since the true sources are not exactly uncorrelated in a sample.
let free (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
    let size, rows = scores.Length, passes.Stage.Count
    let first = passes.Gradient(unmixing, scores)

    // E[ψ y] is 1 for a true score, but one wild sample can move it far.
    let own = Array.init size (fun i -> System.Math.Clamp(first[i, i], 0.25, 2.0))

    let a =
        scores
        |> Array.mapi (fun i score -> max (score.Slope / own[i]) (1.0 + leastExcess rows))

    let scaled (f: float[,]) : float[,] =
        Matrix.init size size (fun i k -> if i = k then 0.0 else f[i, k] / own[i])

    let solve (g: float[,]) : float[,] =
        Matrix.init size size (fun i k -> (a[k] * g[i, k] - g[k, i]) / (a[i] * a[k] - 1.0))

    {
        Gradient = fun w -> scaled (passes.Gradient(w, scores))
        Solve = damped solve (scaled first)
        Move = fun step w -> Matrix.addScaled w 1.0 (Matrix.multiply step w)
        Pull = pull rows 1.0 solve
    },
    scaled first

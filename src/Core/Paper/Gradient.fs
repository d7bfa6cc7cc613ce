/// Gradients in so(d). Entry (a, b) of one is the rate of change of the cost along expm(θ (E_ab − E_ba)) W, which
/// makes it the paper's ∇J Wᵀ − W ∇Jᵀ.
module internal WaveletIca.Core.Paper.Gradient

open WaveletIca.Core

/// Central differences over a turn of ±step radians in each plane.
let differences (cost: float[,] -> float) (step: float) (w: float[,]) : float[,] =
    let d = Matrix.rows w
    let gradient = Matrix.zero d d

    for a in 1 .. d - 1 do
        for b in 0 .. a - 1 do
            let turned (angle: float) : float =
                cost (Matrix.multiply (Rotation.plane d b a angle) w)

            gradient[a, b] <- (turned step - turned -step) / (2.0 * step)
            gradient[b, a] <- -gradient[a, b]

    gradient

/// For each axis l and translate k, the sum of the gaps with k_l = k, each times the marginals of the other axes.
let private marginalWeights (gaps: float[]) (margins: float[][]) : float[][] =
    let weights =
        margins |> Array.map (fun margin -> Array.zeroCreate<float> margin.Length)

    let rec visit (axis: int) (index: int) (before: float) : float =
        if axis = margins.Length then
            gaps[index]
        else
            let margin = margins[axis]
            let mutable sum = 0.0

            for k in 0 .. margin.Length - 1 do
                let after = visit (axis + 1) (index * margin.Length + k) (before * margin[k])
                weights[axis][k] <- weights[axis][k] + before * after
                sum <- sum + margin[k] * after

            sum

    visit 0 0 1.0 |> ignore
    weights

/// The derivative of the contrast with respect to each coordinate in the unit cube, by axis. With the gaps
/// δ = joint − Π marginals, dC = 2^(jd+1) Σ δ dδ, and a point enters δ through the joint and through each marginal.
let private coordinateSlopes
    (execution: Execution)
    (basis: Basis)
    (derivative: float[])
    (joint: float[])
    (points: Points)
    : float[][] =
    let grid = basis.Grid
    let d = points.Dimension
    let margins = Dense.marginals grid.Size d joint
    let gaps = Array.map2 (-) joint (Dense.product margins)
    let weights = marginalWeights gaps margins
    let axes = Basis.locateAll basis points
    let factor = 2.0 * Basis.normalisation grid (d + 1) / float points.Count
    let slopes = Array.init d (fun _ -> Array.zeroCreate<float> points.Count)

    let rec visit (i: int) (axis: int) (index: int) (before: float) : float =
        let cell = axes[axis].Cell[i]
        let row = axes[axis].Row[i]
        let mutable sum = 0.0
        let mutable slope = 0.0

        for p in 0 .. grid.Support - 1 do
            let next = index * grid.Size + grid.Index(cell, p)
            let value = basis.Table[row + p]

            let after =
                if axis = d - 1 then
                    gaps[next]
                else
                    visit i (axis + 1) next (before * value)

            sum <- sum + value * after
            slope <- slope + derivative[row + p] * after

        slopes[axis][i] <- slopes[axis][i] + factor * before * slope
        sum

    let size = 256

    Blocks.iter execution (Blocks.count size points.Count) (fun _ block ->
        for i in block * size .. min points.Count ((block + 1) * size) - 1 do
            visit i 0 0 1.0 |> ignore

            for axis in 0 .. d - 1 do
                for p in 0 .. grid.Support - 1 do
                    let weight = weights[axis][grid.Index(axes[axis].Cell[i], p)]
                    slopes[axis][i] <- slopes[axis][i] - factor * derivative[axes[axis].Row[i] + p] * weight)

    slopes

/// The gradient of the contrast by the chain rule, given the table of φ′ and the joint coefficients of the turned
/// points, which turn about the centre of the cube.
let analytic (execution: Execution) (basis: Basis) (derivative: float[]) (joint: float[]) (points: Points) : float[,] =
    let slopes = coordinateSlopes execution basis derivative joint points

    let rate (a: int) (b: int) : float =
        Array.fold2 (fun sum slope t -> sum + slope * (t - 0.5)) 0.0 slopes[a] points.Columns[b]

    Matrix.init points.Dimension points.Dimension rate
    |> Rotation.skewPart
    |> Matrix.scale 2.0

module internal WaveletIca.Core.Signal.ThinPlate

open WaveletIca.Core

/// Keeps the system solvable when points coincide or lie on one line.
[<Literal>]
let private Ridge: float = 1e-9

/// Basis function k at row i of `places`: one for each of the `points`, then 1, x and y.
let private basis (points: float[,]) (places: float[,]) (i: int) (k: int) : float =
    match k - Matrix.rows points with
    | 0 -> 1.0
    | 1 -> places[i, 0]
    | 2 -> places[i, 1]
    | _ ->
        let square =
            pown (places[i, 0] - points[k, 0]) 2 + pown (places[i, 1] - points[k, 1]) 2

        if square = 0.0 then 0.0 else 0.5 * square * log square

let interpolate (points: float[,]) (values: float[,]) (places: float[,]) : float[,] =
    let count = Matrix.rows points
    let size = count + 3

    let system =
        Matrix.init size size (fun i k ->
            if i = k then (if i < count then Ridge else -Ridge)
            elif min i k >= count then 0.0
            else basis points points (min i k) (max i k))

    let padded =
        Matrix.init size (Matrix.columns values) (fun i k -> if i < count then values[i, k] else 0.0)

    Matrix.multiply (Matrix.inverse system) padded
    |> Matrix.multiply (Matrix.init (Matrix.rows places) size (basis points places))

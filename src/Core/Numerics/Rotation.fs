module internal WaveletIca.Core.Rotation

open System

/// The largest sum of absolute values along a row, which bounds the spectral radius.
let private rowNorm (a: float[,]) : float =
    let mutable largest = 0.0

    for i in 0 .. Matrix.rows a - 1 do
        let mutable sum = 0.0

        for k in 0 .. Matrix.columns a - 1 do
            sum <- sum + abs a[i, k]

        largest <- Math.Max(largest, sum)

    largest

/// Taylor's polynomial of exp(scale A), of degree `run * runs`, by Paterson and Stockmeyer's scheme: Horner's rule in
/// A^run. Given A², it takes run + runs − 3 more products.
let private taylor (a: float[,]) (square: float[,]) (scale: float) (run: int) (runs: int) : float[,] =
    let d = Matrix.rows a
    let powers = [| a; a; square; square; square |]

    for k in 3..run do
        powers[k] <- Matrix.multiply powers[k - 1] a

    let coefficients = Array.zeroCreate<float>(run * runs + 1)
    coefficients[0] <- 1.0

    for k in 1 .. run * runs do
        coefficients[k] <- coefficients[k - 1] * scale / float k

    let mutable sum = Matrix.scale coefficients[run * runs] powers[run]

    for block in runs - 1 .. -1 .. 0 do
        for i in 0 .. d - 1 do
            sum[i, i] <- sum[i, i] + coefficients[block * run]

        for k in 1 .. run - 1 do
            let power: ReadOnlySpan<float> = Span.op_Implicit (Matrix.entries powers[k])
            Matrix.accumulate (Matrix.entries sum) coefficients[block * run + k] power

        if block > 0 then
            sum <- Matrix.multiply sum powers[run]

    sum

let expm (a: float[,]) : float[,] =
    let square = Matrix.multiply a a
    let norm = rowNorm a
    // The terms from A² on grow as this does, and for a dense skew matrix it is far below the norm of A.
    let growth = Math.Max(sqrt (rowNorm square), Math.Cbrt(norm * rowNorm square))

    // Up to each bound, the first term that its polynomial omits is below the rounding of a double.
    if growth <= 8e-6 then
        taylor a square 1.0 2 1
    elif growth <= 1.6e-3 then
        taylor a square 1.0 2 2
    elif growth <= 0.017 then
        taylor a square 1.0 3 2
    elif growth <= 0.11 then
        taylor a square 1.0 3 3
    elif growth <= 0.33 then
        taylor a square 1.0 4 3
    else
        let halvings =
            if Double.IsFinite growth then
                Math.Max(0, int (ceil (Math.Log2(growth / 0.8))))
            else
                0

        let mutable result = taylor a square (Math.ScaleB(1.0, -halvings)) 4 4

        for _ in 1..halvings do
            result <- Matrix.multiply result result

        result

let skewPart (a: float[,]) : float[,] =
    Matrix.init (Matrix.rows a) (Matrix.rows a) (fun i k -> 0.5 * (a[i, k] - a[k, i]))

let update (step: float) (direction: float[,]) (w: float[,]) : float[,] =
    Matrix.multiply (expm (Matrix.scale step direction)) w

let plane (d: int) (i: int) (k: int) (angle: float) : float[,] =
    let result = Matrix.identity d
    result[i, i] <- cos angle
    result[k, k] <- cos angle
    result[k, i] <- sin angle
    result[i, k] <- -(sin angle)
    result

module internal WaveletIca.Core.Paper.Cube

open System
open WaveletIca.Core

/// The square of a value below this does not overflow.
[<Literal>]
let private Largest: float = 1e150

let columns (samples: float[,]) : float[][] =
    Array.init (Matrix.columns samples) (fun k -> samples[*, k])

let checkedColumns (samples: float[,]) : float[][] =
    if Matrix.columns samples < 2 then
        raise (Refusal(Cause.TooFewChannels, "The data has fewer than two channels. Give one column for each."))

    if Matrix.rows samples < 2 then
        raise (Refusal(Cause.TooFewRows, "The data has fewer than two rows. Give one row for each sample."))

    let result = columns samples

    for k in 0 .. result.Length - 1 do
        match Array.tryFindIndex (fun x -> not (abs x < Largest)) result[k] with
        | Some i ->
            let message =
                $"The value at [{i}, {k}] is NaN, infinite or too large to square. Leave that row out."

            raise (Refusal(Cause.NotFinite, message))
        | None when Array.min result[k] = Array.max result[k] ->
            raise (Refusal(Cause.NoVariation, $"The channel at index {k} is constant. Leave it out."))
        | None -> ()

    result

let rescaled (samples: float[,]) : Points =
    let rescale (column: float[]) : float[] =
        let low = Array.min column
        let range = Array.max column - low
        column |> Array.map (fun x -> (x - low) / range)

    {
        Columns = Array.map rescale (checkedColumns samples)
    }

let asGiven (samples: float[,]) : Points =
    let coordinates = checkedColumns samples

    if coordinates |> Array.exists (Array.exists (fun x -> x < 0.0 || x > 1.0)) then
        raise (ArgumentException "Without rescaling every value must lie in [0, 1]. Rescale the channels.")

    { Columns = coordinates }

let ranks (column: float[]) : float[] =
    let sorted = Array.copy column
    let order = Array.init column.Length id
    Array.Sort(sorted, order)
    let result = Array.zeroCreate column.Length
    let mutable first = 0

    for next in 1 .. column.Length do
        if next = column.Length || sorted[next] <> sorted[first] then
            for k in first .. next - 1 do
                result[order[k]] <- (float first + float next) / (2.0 * float column.Length)

            first <- next

    result

let turner (execution: Execution) (centred: float[,]) : float[,] -> Points =
    let source = columns centred
    let n = Matrix.rows centred
    let squares = Array.zeroCreate<float> n

    for column in source do
        for i in 0 .. n - 1 do
            squares[i] <- squares[i] + column[i] * column[i]

    let scale = 0.5 / sqrt (Array.max squares)
    let turned = source |> Array.map (fun _ -> Array.zeroCreate<float> n)
    let size = 16384

    fun w ->
        Blocks.iter execution (Blocks.count size n) (fun _ block ->
            let first = block * size
            let count = min size (n - first)

            for l in 0 .. source.Length - 1 do
                let target = Span(turned[l], first, count)
                target.Fill 0.5

                for k in 0 .. source.Length - 1 do
                    Matrix.accumulate target (scale * w[l, k]) (ReadOnlySpan(source[k], first, count)))

        { Columns = turned }

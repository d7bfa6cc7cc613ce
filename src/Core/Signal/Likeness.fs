namespace WaveletIca.Core

open System

type internal Likeness(columns: int) =
    let means: float[] = Array.zeroCreate columns
    let squares: float[] = Array.zeroCreate columns
    let products: float[] = Array.zeroCreate columns
    let mutable count = 0.0

    member _.Add(rows: ReadOnlySpan<float>) : unit =
        for t in 0 .. rows.Length / columns - 1 do
            let row = rows.Slice(t * columns, columns)
            count <- count + 1.0
            let share = 1.0 / count
            let reference = (row[columns - 1] - means[columns - 1]) * (1.0 - share)

            for k in 0 .. columns - 1 do
                let deviation = row[k] - means[k]
                means[k] <- means[k] + deviation * share
                squares[k] <- squares[k] + deviation * deviation * (1.0 - share)
                products[k] <- products[k] + deviation * reference

    member _.Correlations: float[] =
        Array.init (columns - 1) (fun k ->
            let scale = sqrt squares[k] * sqrt squares[columns - 1]
            if scale > 0.0 then products[k] / scale else 0.0)

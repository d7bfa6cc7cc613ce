namespace WaveletIca.Core.Signal

open System

type internal Envelope(columns: int, rowCount: int64, mostStretches: int) =
    let stretches: int = int (min rowCount (int64 mostStretches))
    let low: float[] = Array.create (stretches * columns) infinity
    let high: float[] = Array.create (stretches * columns) -infinity
    let mutable position: int64 = 0L

    let read (extremes: float[]) (column: int) : float[] =
        Array.init stretches (fun i ->
            let x = extremes[i * columns + column]
            if Double.IsFinite x then x else nan)

    member _.Add(block: ReadOnlySpan<float>) : unit =
        for row in 0 .. int (min (int64 (block.Length / columns)) (rowCount - position)) - 1 do
            let first = int (position * int64 stretches / rowCount) * columns
            let values = block.Slice(row * columns, columns)
            let lows = low.AsSpan(first, columns)
            let highs = high.AsSpan(first, columns)
            position <- position + 1L

            for k in 0 .. values.Length - 1 do
                lows[k] <- Double.MinNumber(lows[k], values[k])
                highs[k] <- Double.MaxNumber(highs[k], values[k])

    member _.Low(column: int) : float[] = read low column

    member _.High(column: int) : float[] = read high column

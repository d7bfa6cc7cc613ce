namespace WaveletIca.Core.Signal

open System

type internal PeakWindow(columns: int, rowCount: int64, length: int) =
    /// The latest rows, as a ring.
    let recent: float[] = Array.zeroCreate (length * columns)
    let windows: float[][] = Array.init columns (fun _ -> Array.create length nan)
    let peaks: float[] = Array.zeroCreate columns

    /// The row that completes each window. It is copied only then, so a rising signal costs no more than another.
    let lastRows: int64[] = Array.create columns (int64 length - 1L)
    let mutable position: int64 = 0L

    let keep (column: int) : unit =
        let oldest = int ((position + 1L) % int64 length)
        let window = windows[column]

        for i in 0 .. length - 1 do
            window[i] <- recent[(oldest + i) % length * columns + column]

    member _.Add(block: ReadOnlySpan<float>) : unit =
        for row in 0 .. int (min (int64 (block.Length / columns)) (rowCount - position)) - 1 do
            let values = block.Slice(row * columns, columns)
            values.CopyTo(recent.AsSpan(int (position % int64 length) * columns))

            for k in 0 .. values.Length - 1 do
                if abs values[k] > peaks[k] then
                    peaks[k] <- abs values[k]
                    lastRows[k] <- Math.Clamp(position + int64 (length / 2), int64 length - 1L, rowCount - 1L)

                if lastRows[k] = position then
                    keep k

            position <- position + 1L

    member _.Start(column: int) : int64 = lastRows[column] + 1L - int64 length

    member _.Values(column: int) : float[] = windows[column]

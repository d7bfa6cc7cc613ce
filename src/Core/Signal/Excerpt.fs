namespace WaveletIca.Core.Signal

open System

type internal Excerpt(columns: int, start: int64, length: int) =
    let kept: float32[] = Array.zeroCreate (length * columns)
    let mutable position: int64 = 0L

    member _.Add(block: ReadOnlySpan<float>) : unit =
        let next = position + int64 (block.Length / columns)
        let first = max position start
        let count = min next (start + int64 length) - first

        if count > 0L then
            let values = block.Slice(int (first - position) * columns, int count * columns)
            let target = kept.AsSpan(int (first - start) * columns)

            for i in 0 .. values.Length - 1 do
                let x = float32 values[i]
                target[i] <- if Single.IsFinite x then x else 0.0f

        position <- next

    member _.Column(column: int) : float[] =
        let values = Array.zeroCreate length

        for i in 0 .. length - 1 do
            values[i] <- float kept[i * columns + column]

        values

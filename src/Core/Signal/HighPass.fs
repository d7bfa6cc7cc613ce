namespace WaveletIca.Core

open System

type internal RowTransfer = delegate of first: int64 * rows: Span<float> -> unit

type internal Butterworth(ratio: float, channels: int) =
    let gain = tan (Math.PI * ratio)
    let dampings = [| 2.0 * cos (Math.PI / 8.0); 2.0 * cos (3.0 * Math.PI / 8.0) |]
    let states: float[][] = Array.init 4 (fun _ -> Array.zeroCreate channels)

    /// The filter starts at rest on its first row, so an offset costs no digits and a constant gives exactly 0.
    let mutable origin: float[] = [||]

    member _.Run(rows: Span<float>, backward: bool) : unit =
        let count = rows.Length / channels

        for step in 0 .. count - 1 do
            let row =
                rows.Slice((if backward then count - 1 - step else step) * channels, channels)

            if origin.Length = 0 then
                origin <- row.ToArray()

            for k in 0 .. channels - 1 do
                row[k] <- row[k] - origin[k]

            for section in 0..1 do
                let bands = states[2 * section]
                let lows = states[2 * section + 1]
                let feedback = dampings[section] + gain
                let scale = 1.0 / (1.0 + gain * feedback)

                for k in 0 .. channels - 1 do
                    let high = (row[k] - feedback * bands[k] - lows[k]) * scale
                    let band = gain * high + bands[k]
                    bands[k] <- gain * high + band
                    lows[k] <- 2.0 * gain * band + lows[k]
                    row[k] <- high

module internal HighPass =

    /// Periods of the cutoff over which the start of the filter dies away.
    [<Literal>]
    let private Settling: float = 4.0

    /// Reverses the rows and turns each x into 2 pivot − x.
    let private reflect (pivot: float[]) (rows: Span<float>) : unit =
        rows.Reverse()

        for t in 0 .. rows.Length / pivot.Length - 1 do
            let row = rows.Slice(t * pivot.Length, pivot.Length)
            row.Reverse()

            for k in 0 .. pivot.Length - 1 do
                row[k] <- 2.0 * pivot[k] - row[k]

    let apply
        (ratio: float)
        (channels: int)
        (count: int64)
        (blockRows: int)
        (input: RowTransfer)
        (save: RowTransfer)
        (load: RowTransfer)
        : unit =
        let padding = int64 (min (float (count - 1L)) (ceil (Settling / ratio)))
        let size = min (int64 blockRows) count
        let buffer: float[] = Array.zeroCreate (int size * channels)
        let forward, backward = Butterworth(ratio, channels), Butterworth(ratio, channels)

        let blocks (length: int64) : (int64 * int) list =
            [
                for first in 0L .. size .. length - 1L -> first, int (min size (length - first))
            ]

        let rowAt (index: int64) : float[] =
            let row = Array.zeroCreate channels
            input.Invoke(index, Span row)
            row

        let head, tail = rowAt 0L, rowAt (count - 1L)

        for first, length in blocks padding do
            let rows = buffer.AsSpan(0, length * channels)
            input.Invoke(padding - first - int64 length + 1L, rows)
            reflect head rows
            forward.Run(rows, false)

        for first, length in blocks count do
            let rows = buffer.AsSpan(0, length * channels)
            input.Invoke(first, rows)
            forward.Run(rows, false)
            save.Invoke(first, rows)

        for first, length in blocks padding do
            let rows = buffer.AsSpan(0, length * channels)
            input.Invoke(count - 1L - first - int64 length, rows)
            reflect tail rows
            forward.Run(rows, false)
            save.Invoke(count + first, rows)

        for first, length in List.rev (blocks (count + padding)) do
            let rows = buffer.AsSpan(0, length * channels)
            load.Invoke(first, rows)
            backward.Run(rows, true)
            save.Invoke(first, rows)

namespace WaveletIca.Core.Signal

open System
open System.Numerics
open MathNet.Numerics.Providers.FourierTransform

type internal Spectrum(columns: int, rowCount: int64, length: int, mostSegments: int) =
    let segments: int = int (min (rowCount / int64 length) (int64 mostSegments))
    let stride: int64 = rowCount / int64 segments

    let taper: float[] =
        Array.init length (fun i -> 0.5 - 0.5 * cos (Math.Tau * (float i + 0.5) / float length))

    let power: float[][] =
        Array.init columns (fun _ -> Array.zeroCreate (length / 2 + 1))

    let segment: float[] = Array.zeroCreate (length * columns)
    let transform: Complex[] = Array.zeroCreate length
    let mutable position: int64 = 0L

    let tapered (row: int) (column: int) : float =
        let x =
            if column < columns then
                segment[row * columns + column]
            else
                0.0

        if Double.IsFinite x then x * taper[row] else 0.0

    /// Two columns share one transform, as its real and imaginary parts, and its symmetries part them again.
    let addPeriodograms (column: int) : unit =
        for i in 0 .. length - 1 do
            transform[i] <- Complex(tapered i column, tapered i (column + 1))

        ManagedFourierTransformProvider.Instance.Forward(transform, FourierTransformScaling.NoScaling)

        for f in 0 .. length / 2 do
            let z = transform[f]
            let mirror = Complex.Conjugate transform[(length - f) % length]

            for k in column .. min (column + 1) (columns - 1) do
                let twice = if k = column then z + mirror else z - mirror

                power[k][f] <-
                    power[k][f]
                    + 0.25 * (twice.Real * twice.Real + twice.Imaginary * twice.Imaginary)

    member _.Add(block: ReadOnlySpan<float>) : unit =
        for row in 0 .. block.Length / columns - 1 do
            let place = position % stride

            if place < int64 length && position < stride * int64 segments then
                block.Slice(row * columns, columns).CopyTo(segment.AsSpan(int place * columns))

                if int place = length - 1 then
                    for column in 0..2 .. columns - 1 do
                        addPeriodograms column

            position <- position + 1L

    member _.Step: float = 1.0 / float length

    member _.Power(column: int) : float[] =
        let scale =
            1.0 / (float segments * float length * Array.sumBy (fun w -> w * w) taper)

        power[column]
        |> Array.mapi (fun f p ->
            if f = 0 || 2 * f = length then
                scale * p
            else
                2.0 * scale * p)

namespace WaveletIca.Core.Signal

open System
open MathNet.Numerics

type internal Histogram(columns: int, cells: int, reach: float) =
    let width: float = 2.0 * reach / float cells
    let counts: int64[] = Array.zeroCreate (columns * cells)

    /// For each column, the sums of the powers 0 to 4.
    let powers: float[] = Array.zeroCreate (columns * 5)

    /// The mean of a power of the standardised column, from the binomial expansion.
    let standardMoment (column: int) (order: int) : float =
        let mean (power: int) : float =
            powers[5 * column + power] / powers[5 * column]

        let central (n: int) : float =
            Array.init (n + 1) (fun k -> SpecialFunctions.Binomial(n, k) * mean k * pown -(mean 1) (n - k))
            |> Array.sum

        central order / pown (sqrt (central 2)) order

    member _.Add(block: ReadOnlySpan<float>) : unit =
        let perUnit = 1.0 / width

        for row in 0 .. block.Length / columns - 1 do
            let values = block.Slice(row * columns, columns)

            for k in 0 .. values.Length - 1 do
                let x = values[k]

                if Double.IsFinite x then
                    let sums = powers.AsSpan(5 * k, 5)
                    let square = x * x
                    sums[4] <- sums[4] + square * square
                    sums[3] <- sums[3] + square * x
                    sums[2] <- sums[2] + square
                    sums[1] <- sums[1] + x
                    sums[0] <- sums[0] + 1.0
                    let place = (x + reach) * perUnit

                    if place >= 0.0 && place < float cells then
                        let cell = k * cells + int place
                        counts[cell] <- counts[cell] + 1L

    member val Centres: float[] = Array.init cells (fun i -> (float i + 0.5) * width - reach)

    member _.Density(column: int) : float[] =
        Array.init cells (fun i -> float counts[column * cells + i] / (width * powers[5 * column]))

    member this.Gaussian: float[] =
        this.Centres |> Array.map (fun x -> exp (-0.5 * x * x) / sqrt Math.Tau)

    member _.ExcessKurtosis(column: int) : float = standardMoment column 4 - 3.0

    member _.Skewness(column: int) : float = standardMoment column 3

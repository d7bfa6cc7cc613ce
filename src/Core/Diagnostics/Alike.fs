module internal WaveletIca.Core.Alike

open System
open Microsoft.FSharp.NativeInterop

/// log₂ to within 0.09, read from the bits of a positive number.
let inline private roughLog (x: float32) : float32 =
    float32 (BitConverter.SingleToInt32Bits x - 0x3F800000) * (1.0f / 8388608.0f)

/// Writes the logarithms of a line's energies and of its scales' squares, and 1; or zeros where a band does not count.
let private logarithms
    (values: nativeptr<float32>)
    (gains: nativeptr<float32>)
    (energies: nativeptr<float32>)
    (scales: nativeptr<float32>)
    (ones: nativeptr<float32>)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let floor = float32 Tuning.Scales.leastEnergy

    for t in 0 .. count - 1 do
        let y, gain = NativePtr.get values t, NativePtr.get gains t
        let counted = if gain > 0.0f then 1.0f else 0.0f
        NativePtr.set energies t (counted * roughLog (y * y + floor))
        NativePtr.set scales t (counted * -2.0f * roughLog gain)
        NativePtr.set ones t counted

let among (scales: Scales) (unmixing: float[,]) (sources: int[]) : bool[,] =
    let space, size = scales.Coefficients.Space, sources.Length

    let lines, given =
        Tile.paddedLines (2 * size + 1), Tile.paddedLines scales.Coefficients.Size

    let totals = Array.zeroCreate (lines * lines)

    let scratch =
        PerWorker(
            space.Execution,
            fun () -> Tile.reserve<float32> space.Arena lines, space.Arena.Zeroed<float32>(lines * lines)
        )

    scales.Pass(
        unmixing,
        fun chunk values gains ->
            Blocks.addTo
                (space.For(int64 (chunk.Times * chunk.Bands * size)))
                (Chunks.tiles chunk)
                totals
                (fun worker index part ->
                    let tile, products = scratch[worker]
                    let count = Chunks.filled chunk index

                    for i in 0 .. size - 1 do
                        let line = index * given + sources[i]

                        logarithms
                            (Tile.line values line)
                            (Tile.line gains line)
                            (Tile.line tile i)
                            (Tile.line tile (size + i))
                            (Tile.line tile (2 * size))
                            count

                    Tile.gram space.Width (2 * size + 1) tile tile count products
                    Lines.addWidened products (part.AsSpan(0, totals.Length)))
    )

    let product (j: int) (k: int) : float = totals[max j k * lines + min j k]
    let count = product (2 * size) (2 * size)

    let covariance (j: int) (k: int) : float =
        product j k - product (2 * size) j * product (2 * size) k / count

    let deviations (i: int) (k: int) : float =
        let between (a: int) (b: int) : float =
            covariance (a + i) (b + i)
            - covariance (a + i) (b + k)
            - covariance (a + k) (b + i)
            + covariance (a + k) (b + k)

        between 0 size * sqrt (count / max 1.0 (between 0 0 * between size size))

    let uncounted = 1.0 - scales.CountedShare
    let bar = Tuning.Trust.unlike + Tuning.Trust.unlikeIfUncounted * uncounted
    Array2D.init size size (fun i k -> i <> k && deviations i k < bar)

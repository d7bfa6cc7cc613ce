module WaveletIca.Properties.TimeSeriesTests

open System
open FsCheck
open FsCheck.Xunit
open WaveletIca.Core

let private filterBy (blockRows: int) (ratio: float) (channels: int) (values: float[]) =
    let store = Array.zeroCreate<float>(2 * values.Length)

    let reader (source: float[]) =
        RowTransfer(fun first rows -> source.AsSpan(int first * channels, rows.Length).CopyTo rows)

    let save =
        RowTransfer(fun first rows -> rows.CopyTo(store.AsSpan(int first * channels)))

    HighPass.apply ratio channels (int64 (values.Length / channels)) blockRows (reader values) save (reader store)
    Array.take values.Length store

let private noise (seed: int) (length: int) =
    let random = Random seed
    Array.init length (fun _ -> random.NextDouble() - 0.5)

[<Property>]
let ``a sine keeps its phase and gets the squared Butterworth gain`` (cutoff: byte) (tone: byte) =
    let ratio = 0.005 + 0.2 * float cutoff / 255.0
    let frequency = ratio * (0.3 + 2.0 * float tone / 255.0)

    let sine =
        Array.init 12000 (fun t -> sin (2.0 * Math.PI * frequency * float t + 1.0))

    let gain = 1.0 / (1.0 + (tan (Math.PI * ratio) / tan (Math.PI * frequency)) ** 8.0)
    let result = filterBy 1000 ratio 1 sine

    for t in 5900..6100 do
        Check.near 1e-9 (gain * sine[t]) result[t]

[<Property>]
let ``a constant gives exactly zero and a ramp nearly zero, up to the ends`` (level: int) (slope: int) =
    let rows =
        Array.init 2000 (fun i ->
            if i % 2 = 0 then
                1e9 + float level / 7.0
            else
                float (slope * (i / 2)))

    filterBy 64 0.02 2 rows
    |> Array.iteri (fun i value -> Check.near (if i % 2 = 0 then 0.0 else 1e-3 * float (abs slope)) 0.0 value)

[<Property>]
let ``neither the blocks nor the other channels change a channel`` (PositiveInt count) (PositiveInt block) (seed: int) =
    let second (rows: float[]) =
        Array.init count (fun t -> rows[3 * t + 1])

    let rows = noise seed (3 * count)
    second (filterBy block 0.1 3 rows) = filterBy count 0.1 1 (second rows)

[<Property>]
let ``likeness is Pearson's correlation, whatever the offset and the blocks`` (seed: int) (cut: byte) =
    let x = noise seed 300
    let y = Array.map2 (+) x (noise (seed + 1000) 300)
    let rows = Array.init 900 (fun i -> [| 1e6 + x[i / 3]; 5.0; y[i / 3] |][i % 3])
    let likeness = Likeness 3
    likeness.Add(ReadOnlySpan(rows, 0, 3 * int cut))
    likeness.Add(ReadOnlySpan(rows, 3 * int cut, 900 - 3 * int cut))
    Check.near 1e-8 (MathNet.Numerics.Statistics.Correlation.Pearson(x, y)) likeness.Correlations[0]
    Check.near 0.0 0.0 likeness.Correlations[1]

[<Property>]
let ``a delayed copy is found at its lag, and smooth independent signals are not`` (seed: int) (delay: byte) =
    let lag = 1 + int delay % Echo.LongestLag
    let a, b = noise seed 2100, noise (seed + 1000) 2100

    let smooth (x: float[]) =
        Array.scan (fun state value -> 0.98 * state + value) 0.0 x

    let p, q = smooth a, smooth b

    let echoed =
        Array2D.init 2000 2 (fun t k -> if k = 0 then b[t] + 0.5 * a[t] else a[t + lag])

    Echo.find echoed = Some { Earlier = 1; Later = 0; Lag = lag }
    && Echo.find (Array2D.init 2000 2 (fun t k -> if k = 0 then p[t] else q[t])) = None

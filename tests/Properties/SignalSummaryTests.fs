/// The summaries that the report draws: each agrees with its plain definition, however the stream is cut into blocks.
module WaveletIca.Properties.SignalSummaryTests

open System
open Xunit
open FsCheck
open FsCheck.Xunit
open MathNet.Numerics.Distributions
open MathNet.Numerics.Statistics
open WaveletIca.Core
open WaveletIca.Core.Signal

let private noise (seed: int) (length: int) =
    let random = Random seed
    Array.init length (fun _ -> Normal.Sample(random, 0.0, 1.0))

let private wave (cycles: float) (length: int) =
    Array.init length (fun i -> sin (Math.Tau * cycles * float i))

/// The columns as rows, in blocks of `size` rows.
let private blocks (size: int) (columns: float[][]) =
    columns |> Array.transpose |> Array.chunkBySize size |> Array.map Array.concat

[<Property>]
let ``an envelope holds the extremes of each stretch, and skips gaps`` (seed: int) (PositiveInt size) =
    let columns = [| noise seed 120; noise (seed + 1) 120 |]
    Array.fill columns[1] 12 7 nan
    let envelope = Envelope(2, 120L, 20)

    for block in blocks size columns do
        envelope.Add(ReadOnlySpan block)

    let extremes pick =
        Array.chunkBySize 6 columns[1]
        |> Array.map (Array.filter Double.IsFinite)
        |> Array.map (fun values -> if values.Length = 0 then nan else pick values)

    Assert.Equal<float>(extremes Array.min, envelope.Low 1)
    Assert.Equal<float>(extremes Array.max, envelope.High 1)

[<Property>]
let ``an excerpt and a peak window hold the rows that they name`` (seed: int) (PositiveInt size) =
    let columns = [| noise seed 90; noise (seed + 1) 90 |]
    let excerpt = Excerpt(2, 17L, 40)
    let window = PeakWindow(2, 90L, 31)

    for block in blocks size columns do
        excerpt.Add(ReadOnlySpan block)
        window.Add(ReadOnlySpan block)

    Assert.Equal<float>(columns[1][17..56] |> Array.map (float32 >> float), excerpt.Column 1)

    for k in 0..1 do
        let peak = [| 0..89 |] |> Array.maxBy (fun i -> abs (columns[k][i]))
        let start = Math.Clamp(peak - 15, 0, 59)
        Assert.Equal(int64 start, window.Start k)
        Assert.Equal<float>(Array.sub columns[k] start 31, window.Values k)

[<Property>]
let ``a histogram gives the share in each cell, the kurtosis and the skewness`` (seed: int) (PositiveInt size) =
    let values = noise seed 300 |> Array.map (fun x -> x * abs x + 0.5)
    let histogram = Histogram(2, 8, 2.0)

    for block in blocks size [| Array.zeroCreate 301; Array.append values [| nan |] |] do
        histogram.Add(ReadOnlySpan block)

    Check.near 1e-9 (values.PopulationKurtosis()) (histogram.ExcessKurtosis 1)
    Check.near 1e-9 (values.PopulationSkewness()) (histogram.Skewness 1)

    for centre, density in Array.zip histogram.Centres (histogram.Density 1) do
        let inside = values |> Array.filter (fun x -> abs (x - centre) < 0.25)
        Check.near 1e-12 (float inside.Length / 300.0) (0.5 * density)

[<Property>]
let ``a spectrum puts each column's power at its own frequency`` (PositiveInt size) =
    let tones = [| 0.05, 1.0; 0.21, 3.0; 0.4, 0.5 |]
    let spectrum = Spectrum(3, 2000L, 128, 6)

    for block in blocks size [| for cycles, height in tones -> wave cycles 2000 |> Array.map ((*) height) |] do
        spectrum.Add(ReadOnlySpan block)

    for k, (cycles, height) in Array.indexed tones do
        Check.near 1e-3 1.0 (Array.sum (spectrum.Power k) / (0.5 * height * height))
        Check.near 1e-4 cycles (spectrum.Step * Rhythm.dominantFrequency (spectrum.Power k))

[<Property>]
let ``uneven two-lobed pulses in noise give their interval`` (seed: int) =
    let signal = noise seed 2500
    let random = Random seed

    for beat in 0..21 do
        let at = 50 + 112 * beat + random.Next(-4, 5)

        for offset, height in List.indexed [ 6.0; 12.0; 6.0; 0.0; -5.0; -9.0; -5.0 ] do
            signal[at + offset] <- signal[at + offset] + height

    Check.near 1.0 112.0 (Rhythm.pulseInterval signal)

[<Property>]
let ``noise, random spikes and waves are no pulses, and noise has no dominant frequency`` (seed: int) =
    let hiss = noise seed 2500

    for signal in
        [
            hiss
            hiss |> Array.map (fun x -> pown x 5)
            wave 0.01 2500
            Array.zeroCreate 9
        ] do
        Assert.Equal(nan, Rhythm.pulseInterval signal)

    let spectrum = Spectrum(1, 2500L, 256, 9)
    spectrum.Add(ReadOnlySpan hiss)
    Assert.Equal(nan, Rhythm.dominantFrequency (spectrum.Power 0))

[<Theory; InlineData(2); InlineData(3); InlineData(6)>]
let ``decimation keeps low tones and stops those that would alias`` (factor: int) =
    let through (cycles: float) =
        Decimation.decimate factor (wave (cycles / float factor) (200 * factor))

    for i in 20..179 do
        Check.near 0.01 (sin (Math.Tau * 0.2 * float i)) (through 0.2).[i]
        Check.near 0.01 0.0 (through 0.65).[i]

[<Property>]
let ``a thin plate passes through its points and keeps a plane flat`` (seed: int) =
    let jitter = noise seed 18

    let points =
        Array2D.init 9 2 (fun i k -> float (if k = 0 then i % 3 else i / 3) + 0.1 * jitter[2 * i + k])

    let values = Array2D.init 9 1 (fun i _ -> jitter[i])
    Check.nearMatrix 1e-6 values (ThinPlate.interpolate points values points)

    let plane (at: float[,]) =
        Array2D.init (at.GetLength 0) 1 (fun i _ -> 1.0 + 2.0 * at[i, 0] - at[i, 1])

    let places = Matrix.scale -0.7 points
    Check.nearMatrix 1e-6 (plane places) (ThinPlate.interpolate points (plane points) places)

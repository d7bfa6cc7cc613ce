/// What repeats in a signal: a train of pulses, or one dominant frequency.
module internal WaveletIca.Core.Signal.Rhythm

open System

let private quantile (share: float) (values: float[]) : float =
    let sorted = Array.copy values
    Array.Sort sorted
    sorted[int (share * float (sorted.Length - 1))]

/// The rows at which pulses above `threshold` start. Crossings close together, as in one heartbeat, are one pulse.
let private onsets (heights: float[]) (threshold: float) : int[] =
    let rises =
        [|
            for i in 1 .. heights.Length - 1 do
                if heights[i] > threshold && heights[i - 1] <= threshold then
                    i
        |]

    if rises.Length < 2 then
        rises
    else
        let gaps = Array.init (rises.Length - 1) (fun i -> float (rises[i + 1] - rises[i]))
        let near = 0.4 * quantile 0.9 gaps

        [|
            for i in 0 .. rises.Length - 1 do
                if i = 0 || gaps[i - 1] > near then
                    rises[i]
        |]

/// The mean interval, if at least seven are within 15% of the median and those fill most of the signal.
let private regularInterval (length: int) (starts: int[]) : float =
    if starts.Length < 8 then
        nan
    else
        let intervals =
            Array.init (starts.Length - 1) (fun i -> float (starts[i + 1] - starts[i]))

        let median = quantile 0.5 intervals
        let regular = intervals |> Array.filter (fun x -> abs (x - median) <= 0.15 * median)

        if regular.Length >= 7 && Array.sum regular >= 0.75 * float length then
            Array.average regular
        else
            nan

/// The rows from one pulse to the next in a train of brief pulses, or NaN if the signal is no such train.
let pulseInterval (signal: float[]) : float =
    let middle = quantile 0.5 signal
    let heights = signal |> Array.map (fun x -> abs (x - middle))
    let top = quantile 0.995 heights

    // A wave spends much of its time near its peaks, and pulses do not.
    if top > 4.0 * quantile 0.5 heights then
        [| 0.7; 0.55; 0.85 |]
        |> Array.map (fun share -> regularInterval signal.Length (onsets heights (share * top)))
        |> Array.tryFind Double.IsFinite
        |> Option.defaultValue nan
    else
        nan

/// The centre of the band around the highest entry of a power spectrum, counted in entries, or NaN unless that band
/// holds half of the power. The band reaches two entries or a tenth of its frequency each way, whichever is more.
let dominantFrequency (power: float[]) : float =
    let peak = Array.IndexOf(power, Array.max power)
    let reach = max 2 (peak / 10)
    let mutable mass = 0.0
    let mutable moment = 0.0

    for f in max 0 (peak - reach) .. min (power.Length - 1) (peak + reach) do
        mass <- mass + power[f]
        moment <- moment + float f * power[f]

    if mass > 0.5 * Array.sum power then moment / mass else nan

module internal WaveletIca.Core.Signal.Rhythm

open System

/// Crossings closer than this share of the longer gaps belong to one pulse.
[<Literal>]
let private SamePulse: float = 0.4

/// Fewer like intervals than this can come by chance.
[<Literal>]
let private LeastIntervals: int = 7

/// How far an interval may be from the median, as a share of it: a resting heart varies by less.
[<Literal>]
let private Jitter: float = 0.15

/// The share of the signal that like intervals must fill, which allows for a few missed pulses.
[<Literal>]
let private LeastCovered: float = 0.75

/// Peaks over the median height. A wave spends much of its time near its peaks, and pulses do not.
[<Literal>]
let private Brevity: float = 4.0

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
        let near = SamePulse * quantile 0.9 gaps

        [|
            for i in 0 .. rises.Length - 1 do
                if i = 0 || gaps[i - 1] > near then
                    rises[i]
        |]

/// The mean interval, if enough are near the median and those fill most of the signal.
let private regularInterval (length: int) (starts: int[]) : float =
    if starts.Length <= LeastIntervals then
        nan
    else
        let intervals =
            Array.init (starts.Length - 1) (fun i -> float (starts[i + 1] - starts[i]))

        let median = quantile 0.5 intervals

        let regular =
            intervals |> Array.filter (fun x -> abs (x - median) <= Jitter * median)

        if
            regular.Length >= LeastIntervals
            && Array.sum regular >= LeastCovered * float length
        then
            Array.average regular
        else
            nan

let pulseInterval (signal: float[]) : float =
    let middle = quantile 0.5 signal
    let heights = signal |> Array.map (fun x -> abs (x - middle))
    let top = quantile 0.995 heights

    if top > Brevity * quantile 0.5 heights then
        [| 0.7; 0.55; 0.85 |]
        |> Array.map (fun share -> regularInterval signal.Length (onsets heights (share * top)))
        |> Array.tryFind Double.IsFinite
        |> Option.defaultValue nan
    else
        nan

let dominantFrequency (power: float[]) : float =
    let peak = Array.IndexOf(power, Array.max power)
    let reach = max 2 (peak / 10)
    let mutable mass = 0.0
    let mutable moment = 0.0

    for f in max 0 (peak - reach) .. min (power.Length - 1) (peak + reach) do
        mass <- mass + power[f]
        moment <- moment + float f * power[f]

    if mass > 0.5 * Array.sum power then moment / mass else nan

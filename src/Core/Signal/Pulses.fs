module internal WaveletIca.Core.Signal.Pulses

open System
open MathNet.Numerics.Statistics

type Peak = { Row: int; Height: float; Width: int }

type Train =
    {
        Interval: float
        Regularity: float
        Prominence: float
        Repeated: float
    }

/// The median absolute value of a standard Gaussian.
[<Literal>]
let private GaussianMedian: float = 0.6745

/// Three intervals are the fewest that can agree or disagree.
[<Literal>]
let private FewestPulses: int = 4

/// A crest is a pulse if it reaches this share of the usual height. Breathing moves a heartbeat's by less.
[<Literal>]
let private LowestPulse: float = 0.55

/// Crests closer than this many widths are parts of one pulse.
[<Literal>]
let private Refractory: int = 3

/// A resting heart's intervals stray from their median by less than this share.
[<Literal>]
let private Stray: float = 0.25

/// The share of an interval by which the repeated shape begins before its pulse.
[<Literal>]
let private Lead: float = 0.3

let private median (values: float[]) : float =
    ArrayStatistics.MedianInplace(Array.copy values)

/// Never 0, so that pulses on a silent line have a height.
let private deviation (signal: float[]) : float =
    let sizes = Array.map abs signal
    max (ArrayStatistics.MedianInplace sizes / GaussianMedian) (1e-9 * Array.max sizes + Double.Epsilon)

let peaks (least: float) (signal: float[]) : Peak[] =
    let scale = deviation signal
    let found = ResizeArray<Peak>()
    let mutable row = 0

    while row < signal.Length do
        if abs signal[row] > least * scale then
            let side = float (sign signal[row])
            let mutable apex = row

            while row < signal.Length && side * signal[row] > 0.5 * side * signal[apex] do
                apex <-
                    if side * signal[row] > side * signal[apex] then
                        row
                    else
                        apex

                row <- row + 1

            let mutable first = apex

            while first > 0 && side * signal[first - 1] > 0.5 * side * signal[apex] do
                first <- first - 1

            found.Add
                {
                    Row = apex
                    Height = signal[apex] / scale
                    Width = row - first
                }

            // The rest of the slope belongs to this peak.
            while row < signal.Length && side * signal[row] > 0.5 * least * scale do
                row <- row + 1
        else
            row <- row + 1

    found.ToArray()

/// A short moving mean less a long one, which keeps what is about `width` rows wide, with its long tail upwards.
let private sharpen (width: int) (signal: float[]) : float[] =
    let sums = Array.scan (+) 0.0 signal

    let mean (reach: int) (row: int) : float =
        let first = max 0 (row - reach)
        let next = min signal.Length (row + reach + 1)
        (sums[next] - sums[first]) / float (next - first)

    let sharp =
        Array.init signal.Length (fun row -> mean (width / 8) row - mean width row)

    if Array.sumBy (fun x -> x * x * x) sharp < 0.0 then
        Array.map (~-) sharp
    else
        sharp

/// The rows that are positive and the highest within `reach` rows.
let private crests (reach: int) (signal: float[]) : int[] =
    let rec isHighest (row: int) (distance: int) : bool =
        distance > reach
        || ((row < distance || signal[row - distance] < signal[row])
            && (row + distance >= signal.Length || signal[row + distance] <= signal[row])
            && isHighest row (distance + 1))

    let found = ResizeArray<int>()

    for row in 0 .. signal.Length - 1 do
        if signal[row] > 0.0 && isHighest row 1 then
            found.Add row

    found.ToArray()

/// The mean product of two different stretches, over the mean product of one with itself.
let repeated (length: int) (starts: int[]) (signal: float[]) : float =
    let starts =
        starts
        |> Array.filter (fun start -> start >= 0 && start + length <= signal.Length)

    let total: float[] = Array.zeroCreate length
    let mutable energy = 0.0

    for start in starts do
        for i in 0 .. length - 1 do
            total[i] <- total[i] + signal[start + i]
            energy <- energy + signal[start + i] * signal[start + i]

    if starts.Length > 1 && energy > 0.0 then
        max 0.0 ((Array.sumBy (fun x -> x * x) total / energy - 1.0) / float (starts.Length - 1))
    else
        0.0

let train (width: int) (longest: int) (signal: float[]) : Train =
    let sharp = sharpen width signal
    let candidates = crests (Refractory * width) sharp

    // Even the slowest train has this many pulses, so the highest crests are all pulses.
    let highest =
        candidates
        |> Array.map (Array.get sharp)
        |> Array.sortDescending
        |> Array.truncate (max FewestPulses (signal.Length / longest))

    let usual = median highest

    let pulses =
        candidates |> Array.filter (fun row -> sharp[row] >= LowestPulse * usual)

    if pulses.Length < FewestPulses then
        {
            Interval = 0.0
            Regularity = 0.0
            Prominence = 0.0
            Repeated = 0.0
        }
    else
        let intervals =
            Array.init (pulses.Length - 1) (fun i -> float (pulses[i + 1] - pulses[i]))

        let middle = (Array.sort intervals)[intervals.Length / 2]

        let regular =
            intervals |> Array.filter (fun x -> abs (x - middle) <= Stray * middle)

        {
            Interval = Array.average regular
            Regularity =
                Array.sum regular
                / max (Array.sum intervals) (float signal.Length - 2.0 * middle)
            Prominence = usual / deviation sharp
            Repeated = repeated (int middle) (pulses |> Array.map (fun row -> row - int (Lead * middle))) signal
        }

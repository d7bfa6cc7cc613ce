/// The arithmetic of permutation tests. A statistic is an array: its value on the data first, then on each shuffle.
/// Every step treats those entries alike, which is what keeps a test exact.
module internal WaveletIca.Core.Paper.Permutation

open WaveletIca.Core

/// A statistic that varies by less than this share of its mean varies only by rounding.
[<Literal>]
let private LeastSpread: float = 1e-9

/// Standardised statistics this close are equal but for the order of their sums.
[<Literal>]
let private Tie: float = 1e-7

/// The columns themselves for draw 0. For any other, every column but the first in an order of its own.
let shuffled (seed: int) (draw: int) (columns: float[][]) : float[][] =
    let random = Generator(seed, draw)

    columns
    |> Array.mapi (fun axis column ->
        if draw = 0 || axis = 0 then
            column
        else
            random.Permutation column.Length |> Array.map (fun i -> column[i]))

/// In standard deviations from the mean. A statistic that varies only by rounding is 0 throughout.
let standardise (statistic: float[]) : float[] =
    let mean = Array.average statistic
    let spread = statistic |> Array.averageBy (fun x -> (x - mean) * (x - mean)) |> sqrt

    statistic
    |> Array.map (fun x ->
        if spread > LeastSpread * abs mean then
            (x - mean) / spread
        else
            0.0)

/// For each draw, the greatest of several statistics.
let greatest (statistics: float[][]) : float[] =
    Array.reduce (Array.map2 max) statistics

/// The share of draws at or above the data, for a standardised statistic. A shuffle that ties with the data counts
/// as half: counted whole, the ties of discrete data would make the test reject far less often than its level.
let pValue (statistic: float[]) : float =
    let weight (x: float) : float =
        if abs (x - statistic[0]) <= Tie then 0.5
        elif x > statistic[0] then 1.0
        else 0.0

    (1.0 + Array.sumBy weight (Array.tail statistic)) / float statistic.Length

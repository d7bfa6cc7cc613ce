module internal WaveletIca.Core.Paper.Rivals

open WaveletIca.Core

/// The p-value of a statistic of the order in which the second column meets the first.
let private test (permutations: int) (seed: int) (n: int) (statistic: int[] -> float) : float =
    Array.init (permutations + 1) (fun draw ->
        if draw = 0 then
            Array.init n id
        else
            Generator(seed, draw).Permutation n)
    |> Array.map statistic
    |> Permutation.standardise
    |> Permutation.pValue

let pearson (permutations: int) (seed: int) (samples: float[,]) : float =
    let centred = Problems.centre samples

    test permutations seed (Matrix.rows samples) (fun order ->
        let mutable sum = 0.0

        for i in 0 .. order.Length - 1 do
            sum <- sum + centred[i, 0] * centred[order[i], 1]

        abs sum)

/// The distances between values, less the means of their row and column, plus the mean of all.
let private centredDistances (x: float[]) : float[][] =
    let distances = x |> Array.map (fun a -> x |> Array.map (fun b -> abs (a - b)))
    let means = Array.map Array.average distances
    let mean = Array.average means

    distances
    |> Array.mapi (fun i row -> row |> Array.mapi (fun k gap -> gap - means[i] - means[k] + mean))

let distanceCorrelation (permutations: int) (seed: int) (samples: float[,]) : float =
    let first = centredDistances samples[*, 0]
    let second = centredDistances samples[*, 1]

    test permutations seed first.Length (fun order ->
        let mutable sum = 0.0

        for i in 0 .. order.Length - 1 do
            let a = first[i]
            let b = second[order[i]]
            sum <- sum + a[i] * b[order[i]] / 2.0

            for k in 0 .. i - 1 do
                sum <- sum + a[k] * b[order[k]]

        sum)

/// How far an unmixing W is from undoing a mixing A, up to order and scale.
module internal WaveletIca.Core.Amari

open MathNet.Numerics.Statistics

/// 100 T / (2d(d − 1)) for a square P = W A, where T sums Σ|p| / max|p| − 1 over the rows and the columns.
/// It is 0 for a scaled permutation and at most 100. A line of zeros counts as the worst.
let distance (p: float[,]) : float =
    let d = Matrix.rows p

    let excess (entry: int -> float) : float =
        let sizes = Array.init d (entry >> abs)

        if Array.forall ((=) 0.0) sizes then
            float (d - 1)
        else
            Array.sum sizes / Array.max sizes - 1.0

    let total =
        Seq.init d (fun i -> excess (fun k -> p[i, k]) + excess (fun k -> p[k, i]))
        |> Seq.sum

    100.0 * total / float (2 * d * (d - 1))

let private scaled (spread: float[] -> float) (unmixing: float[,]) (samples: float[,]) (mixing: float[,]) : float =
    let outputs = Problems.mix unmixing samples
    let spreads = Array.init (Matrix.rows unmixing) (fun k -> spread outputs[*, k])
    let p = Matrix.multiply unmixing mixing
    distance (Matrix.init (Matrix.rows p) (Matrix.columns p) (fun i k -> p[i, k] / spreads[i]))

/// The distance of W A with each output at unit variance on the samples, which are rows.
let error (unmixing: float[,]) (samples: float[,]) (mixing: float[,]) : float =
    scaled (fun y -> ArrayStatistics.PopulationStandardDeviation y) unmixing samples mixing

/// As `error`, with each output at unit median absolute deviation: for sources that have no variance.
let robustError (unmixing: float[,]) (samples: float[,]) (mixing: float[,]) : float =
    let deviation (y: float[]) : float =
        let middle = ArrayStatistics.MedianInplace y
        ArrayStatistics.MedianInplace(y |> Array.map (fun value -> abs (value - middle)))

    scaled deviation unmixing samples mixing

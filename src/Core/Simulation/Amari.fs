module internal WaveletIca.Core.Amari

open MathNet.Numerics.Statistics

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

let error (unmixing: float[,]) (samples: float[,]) (mixing: float[,]) : float =
    scaled (fun y -> ArrayStatistics.PopulationStandardDeviation y) unmixing samples mixing

let robustError (unmixing: float[,]) (samples: float[,]) (mixing: float[,]) : float =
    let deviation (y: float[]) : float =
        let middle = ArrayStatistics.MedianInplace y
        ArrayStatistics.MedianInplace(y |> Array.map (fun value -> abs (value - middle)))

    scaled deviation unmixing samples mixing

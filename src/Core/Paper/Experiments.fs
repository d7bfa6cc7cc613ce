module internal WaveletIca.Core.Paper.Experiments

open WaveletIca.Core

let printedScale (taps: int) (d: int) : float =
    pown (Daubechies.table taps 0 |> Array.sumBy (fun value -> value * value)) -d

let bias (level: int) (d: int) (n: int) : float =
    let cells = pown 2.0 level
    (pown cells d - 1.0 - float d * (cells - 1.0)) / float n

let slightlyTurned (d: int) (n: int) (angle: float) (seed: int) : Points * Points =
    let sources = Problems.sources (Array.create d "uniform") n (Generator seed)
    let turn = Rotation.expm (Matrix.init d d (fun i k -> angle * float (sign (i - k))))
    Cube.rescaled sources, Cube.rescaled (Problems.mix turn sources)

let unmixed (problem: Problem) : Problem =
    { problem with
        Samples = problem.Sources
        Mixing = Matrix.identity problem.Laws.Length
    }

let error (problem: Problem) (unmixing: float[,]) : float =
    let score =
        if Array.contains "cauchy" problem.Laws then
            Amari.robustError
        else
            Amari.error

    score unmixing problem.Samples problem.Mixing

type Trial =
    {
        Contrasts: float[]
        Errors: float[]
        BelowTruth: bool
    }

let descend (level: int) (precision: int) (iterations: int) (execution: Execution) (problem: Problem) : Trial =
    let white, whitening = Problems.whiten problem.Samples

    let descent =
        Joint.fit
            { Joint.defaults () with
                Level = Some level
                Precision = precision
                MaxIterations = iterations
            }
            execution
            white

    let grid =
        {
            Taps = 4
            Level = level
            Periodised = true
        }

    let truth =
        Matrix.nearestOrthogonal (Matrix.transpose (Matrix.multiply whitening problem.Mixing))

    // D4 is not symmetric, so the contrast depends on the outputs' signs: take those of the descent.
    let overlaps = Matrix.multiply descent.Final.Rotation (Matrix.transpose truth)
    let d = Matrix.rows truth

    let signs =
        Array.init d (fun k -> overlaps[*, k] |> Array.maxBy abs |> sign |> float)

    let signed = Matrix.init d d (fun i k -> signs[i] * truth[i, k])

    let atTruth, _ =
        Estimator.contrast Form.Cheapest grid precision execution (Cube.turner execution white signed)

    {
        Contrasts = descent.Trace |> Array.map _.Contrast
        Errors =
            descent.Trace
            |> Array.map (fun iterate -> error problem (Matrix.multiply iterate.Rotation whitening))
        BelowTruth = descent.Final.Contrast <= atTruth
    }

module internal WaveletIca.Core.Paper.Landscape

open System
open WaveletIca.Core

type Point =
    {
        Degrees: float
        Contrast: float
        Error: float option
    }

let scan
    (grid: Grid)
    (precision: int)
    (steps: int)
    (mixing: float[,] option)
    (execution: Execution)
    (samples: float[,])
    : Point[] =
    let shape = Matrix.rows samples, 2
    let white, whitening = Whitened.ofSamples samples

    let form =
        Estimator.admit Form.Cheapest grid shape (float steps + 1.0) "Use fewer steps or rows, or a lower level."

    let contrast =
        Cube.turner execution white
        >> Estimator.prepare form (Basis.create grid precision) shape execution

    Array.init (steps + 1) (fun step ->
        let degrees = 90.0 * float step / float steps
        let w = Rotation.plane 2 0 1 (Double.DegreesToRadians degrees)
        execution.Report.Invoke("turning", float step / float steps)

        {
            Degrees = degrees
            Contrast = contrast w
            Error =
                mixing
                |> Option.map (Matrix.multiply (Matrix.multiply w whitening) >> Amari.distance)
        })

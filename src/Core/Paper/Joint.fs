namespace WaveletIca.Core.Paper

open System
open WaveletIca.Core

type internal JointSettings =
    {
        Taps: int
        Level: int option
        Smoothness: float option
        Precision: int
        Restarts: int
        Seed: int
        MaxIterations: int
    }

module internal Joint =

    /// The most work in one iteration, of which a descent makes tens.
    [<Literal>]
    let private MaxIterationSteps: float = 5e9

    let defaults () : JointSettings =
        {
            Taps = 4
            Level = None
            Smoothness = None
            Precision = 10
            Restarts = 0
            Seed = 0
            MaxIterations = 100
        }

    let level (settings: JointSettings) (n: int) (d: int) : int =
        match settings.Level with
        | Some given -> given
        | None -> Resolution.level settings.Taps (defaultArg settings.Smoothness Resolution.DefaultSmoothness) 2.0 n d

    let private gridOf (settings: JointSettings) (n: int) (d: int) : Grid =
        {
            Taps = settings.Taps
            Level = level settings n d
            Periodised = true
        }

    let check (settings: JointSettings) (n: int) (d: int) : unit =
        let grid = gridOf settings n d

        if grid.Level < 1 || grid.Level > Basis.MaxLevel then
            raise (
                ArgumentException
                    $"The joint method needs a level from 1 to {Basis.MaxLevel}: at level 0 every rotation has contrast 0."
            )

        let cells = Basis.normalisation grid d

        let steps =
            (Estimator.cost Form.Cheapest grid n d).Steps * (float d * float (d - 1) + 25.0)

        if cells > Dense.MaxCoefficients || steps > MaxIterationSteps then
            let message =
                $"The joint method with {Estimator.describe grid n d} needs 2^{grid.Level * d} cells and about "
                + $"{Estimator.roughly steps} steps an iteration; "
                + $"the limits are 2^25 and {Estimator.roughly MaxIterationSteps}. "
                + "Use the default method, auto, whose cost grows only as the square of the channels, "
                + "or ask for fewer components or a lower level."

            raise (Refusal(Cause.TooCostly, message))

    /// The turns over which differences are taken, in radians. A wide one sees the trend through the roughness of a
    /// sample's contrast, and the narrowest still moves a point across many entries of the table.
    let private differenceSteps (basis: Basis) : float list =
        let finest =
            if basis.Grid.Taps = 2 then
                0.0
            else
                Math.ScaleB(16.0, -(basis.Grid.Level + basis.Precision))

        [ 0.1; 0.02; 0.004 ]
        |> List.map (fun step -> Math.Clamp(finest, step, 0.2))
        |> List.distinct

    let fit (settings: JointSettings) (execution: Execution) (white: float[,]) : Descent =
        let n, d = Matrix.rows white, Matrix.columns white
        check settings n d

        if d = 1 then
            {
                Trace =
                    [|
                        {
                            Rotation = Matrix.identity 1
                            Contrast = 0.0
                        }
                    |]
                Stop = DescentStop.Converged
            }
        else
            let basis = Basis.create (gridOf settings n d) settings.Precision
            let form = (Estimator.cost Form.Cheapest basis.Grid n d).Form
            let turn = Cube.turner execution white
            let cost = turn >> Estimator.prepare form basis (n, d) execution

            let gradients =
                if Daubechies.hasDerivative settings.Taps && form = Form.Dense then
                    let derivative = Daubechies.derivativeTable settings.Taps settings.Precision

                    let project =
                        Dense.projector (Lanes.best ()) basis (Layout.cheapest basis.Grid n d) execution

                    [
                        turn
                        >> fun points -> Gradient.analytic execution basis derivative (project points) points
                    ]
                else
                    differenceSteps basis |> List.map (Gradient.differences cost)

            let descend (attempt: int) : Descent =
                let stepped (steps: int) : unit =
                    let share =
                        Math.Max(float steps / float settings.MaxIterations, float steps / float (steps + 2 * d))

                    execution.Report.Invoke("descending", (float attempt + share) / (float settings.Restarts + 1.0))

                let start =
                    if attempt = 0 then
                        Matrix.identity d
                    else
                        Problems.rotation d (Generator(settings.Seed, attempt))

                Descent.minimise cost gradients settings.MaxIterations stepped start

            seq { 0 .. settings.Restarts } |> Seq.map descend |> Seq.minBy _.Final.Contrast

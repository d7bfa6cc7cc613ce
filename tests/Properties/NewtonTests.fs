/// The descent on quadratic losses, whose minimum and whose every value are known.
module WaveletIca.Properties.NewtonTests

open FsCheck
open FsCheck.FSharp
open FsCheck.Xunit
open global.Xunit
open WaveletIca.Core

let private times (a: float[,]) (b: float[,]) : float[,] =
    a |> Array2D.mapi (fun i k x -> x * b[i, k])

/// The equations of ½ Σ curvature × W², for a solver that takes every curvature to be 1.
let private bowl (curvature: float[,]) : Equations =
    {
        Gradient = times curvature
        Solve = Array2D.copy
        Move = fun step point -> Matrix.addScaled point 1.0 step
        Reach = Array.create (Matrix.rows curvature) infinity
        Residual = Matrix.maxAbs
    }

let private evenly (value: float) (start: float[,]) : float[,] = start |> Array2D.map (fun _ -> value)

/// Curvatures from 1 to 100.
let private uneven (start: float[,]) : float[,] =
    start
    |> Array2D.mapi (fun i k _ -> 100.0 ** (float (i * Matrix.rows start + k) / float (start.Length - 1)))

let private descend (equations: Equations) (limit: int) (start: float[,]) : Iterate =
    let gradient = equations.Gradient start

    let here =
        {
            Point = start
            Memory = []
            Steps = 0
            Residual = equations.Residual gradient
            Ending = Ending.IterationLimit
        }

    Newton.descend equations 1e-6 limit here gradient

let private fromAnywhere (check: float[,] -> unit) : Property =
    Generate.forAllShrinking (Generate.corners 2) (Gen.choose (2, 6) |> Gen.bind (fun d -> Generate.matrix d d)) check

[<Property>]
let ``with the true curvature one step is enough`` () : Property =
    fromAnywhere (fun start ->
        let curvature = uneven start

        let reached =
            descend
                { bowl curvature with
                    Solve = times (Array2D.map ((/) 1.0) curvature)
                }
                50
                start

        Assert.Equal((Ending.Converged, 1), (reached.Ending, reached.Steps))
        Check.near 1e-12 0.0 (Matrix.maxAbs reached.Point))

/// At this condition number steepest descent, even with exact line searches, needs some 900 steps.
[<Property>]
let ``the memory supplies a curvature that the solver lacks`` () : Property =
    fromAnywhere (fun start ->
        let reached = descend (bowl (Matrix.scale 0.01 (uneven start))) 200 start
        Assert.Equal(Ending.Converged, reached.Ending)
        Check.near 1e-4 0.0 (Matrix.maxAbs reached.Point))

[<Property>]
let ``every step lowers the loss, though the solver asks for far too long ones`` () : Property =
    fromAnywhere (fun start ->
        let curvature = uneven start

        let losses =
            [ 0..4 ]
            |> List.map (fun limit ->
                let reached = descend (bowl curvature) limit start
                Assert.Equal((Ending.IterationLimit, limit), (reached.Ending, reached.Steps))
                Matrix.dot reached.Point (times curvature reached.Point))

        for before, after in List.pairwise losses do
            Assert.True(after < before))

[<Property>]
let ``no row moves beyond its reach, and one moves that far`` () : Property =
    fromAnywhere (fun start ->
        let reach = Array.init (Matrix.rows start) (fun i -> 0.001 * float (i + 1))

        let reached =
            descend
                { bowl (evenly 1.0 start) with
                    Reach = reach
                }
                1
                start

        let moves = Matrix.rowNorms (Matrix.addScaled reached.Point -1.0 start)
        Check.near 1e-9 1.0 (Array.max (Array.map2 (/) moves reach)))

[<Property>]
let ``a descent that can only climb stalls where it is`` () : Property =
    fromAnywhere (fun start ->
        let reached =
            descend
                { bowl (evenly 1.0 start) with
                    Solve = Matrix.scale -1.0
                }
                50
                start

        Assert.Equal((Ending.Stalled, 0), (reached.Ending, reached.Steps))
        Check.nearMatrix 0.0 start reached.Point)

[<Fact>]
let ``a pair that meets a wall does not shorten the step of the others`` () : unit =
    let isWall (i: int) (k: int) : bool = i + k = 1
    let start = Array2D.init 12 12 (fun i k -> if isWall i k then 1e-3 else 1.0)

    let reached =
        descend (bowl (Array2D.init 12 12 (fun i k -> if isWall i k then 1e3 else 1.0))) 1 start

    Check.near 1e-4 0.0 (Matrix.maxAbs reached.Point)

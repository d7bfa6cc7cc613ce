module WaveletIca.Properties.JointMethodTests

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open WaveletIca.Core
open WaveletIca.Core.Paper

let private whitened (problem: Problem) = fst (Problems.whiten problem.Samples)

let private errorOf (settings: JointSettings) (problem: Problem) =
    let white, whitening = Problems.whiten problem.Samples
    let descent = Joint.fit settings Blocks.serial white
    Amari.error (Matrix.multiply descent.Final.Rotation whitening) problem.Samples problem.Mixing

[<Property(MaxTest = 15)>]
let ``the analytic gradient matches differences`` () =
    let shapes =
        Gen.zip3 (Gen.elements [ 6; 8; 12 ]) (Gen.elements [ true; false ]) (Gen.choose (2, 3))

    Generate.forAll (Gen.zip shapes Generate.seed) (fun ((taps, periodised, d), seed) ->
        let basis = Basis.create (PaperCases.grid taps 3 periodised) 18

        let turn =
            Cube.turner Blocks.serial (whitened (Problems.randomProblem d 300 seed 0))

        let project =
            Dense.projector (Lanes.best ()) basis (Layout.cheapest basis.Grid 300 d) Blocks.serial

        let w = Problems.rotation d (Generator seed)

        let expected =
            Gradient.differences (turn >> project >> Dense.contrastOf basis.Grid d) 1e-4 w

        let points = turn w

        Gradient.analytic Blocks.serial basis (Daubechies.derivativeTable taps 18) (project points) points
        // D6's derivative is barely continuous, so differences approach it slowly.
        |> Check.nearMatrix ((if taps = 6 then 0.2 else 0.02) * Matrix.maxAbs expected) expected)

[<Property(MaxTest = 20)>]
let ``every iterate is in SO(d) and the contrast never rises`` () =
    let problems = Gen.choose (2, 4) |> Gen.bind (fun d -> Generate.mixture d 300)

    Generate.forAll (Gen.zip3 (Gen.elements [ 2; 4; 6 ]) (Gen.choose (0, 1)) problems) (fun (taps, restarts, problem) ->
        let settings =
            { Joint.defaults () with
                Taps = taps
                Level = Some 2
                Restarts = restarts
                MaxIterations = 8
            }

        let white = whitened problem
        let basis = Basis.create (PaperCases.grid taps 2 true) 10
        let trace = (Joint.fit settings Blocks.serial white).Trace
        Assert.InRange(trace.Length, 1, 9)

        for iterate in trace do
            Rotations.check iterate.Rotation
            let points = Cube.turner Blocks.serial white iterate.Rotation
            Check.near 1e-9 (Dense.contrastScalar Blocks.serial basis points) iterate.Contrast

        for before, after in Array.pairwise trace do
            Assert.True(after.Contrast < before.Contrast))

[<Property>]
let ``the descent finds the minimum of a smooth cost`` () =
    Generate.forAll (Generate.rotation 4) (fun target ->
        let cost w =
            let gap = Matrix.addScaled w -1.0 target
            Matrix.dot gap gap

        let descent =
            Descent.minimise cost [ Gradient.differences cost 1e-4 ] 100 ignore (Matrix.identity 4)

        Assert.Equal(DescentStop.Converged, descent.Stop)
        Check.nearMatrix 1e-3 target descent.Final.Rotation)

[<Theory; InlineData(4); InlineData(6)>]
let ``three uniform sources come back from random mixings`` (taps: int) =
    let settings =
        { Joint.defaults () with
            Taps = taps
            Level = Some 3
        }

    let errors =
        Array.init 3 (fun seed -> errorOf settings (Problems.problem (Array.create 3 "uniform") 30_000 seed 0))

    Assert.InRange((Array.sort errors)[1], 0.0, 2.0)

[<Property(MaxTest = 5)>]
let ``restarts never end higher, and threads change nothing`` () =
    Generate.forAll (Generate.mixture 3 500) (fun problem ->
        let fit restarts threads =
            (Joint.fit
                { Joint.defaults () with
                    Restarts = restarts
                }
                { Blocks.serial with Threads = threads }
                (whitened problem))
                .Final

        Assert.InRange((fit 2 1).Contrast, 0.0, (fit 0 1).Contrast)
        Check.nearMatrix 0.0 (fit 2 1).Rotation (fit 2 3).Rotation)

[<Fact>]
let ``running out of iterations is a result`` () =
    let white = whitened (Problems.problem (Array.create 4 "uniform") 2000 1 0)

    let descent =
        Joint.fit
            { Joint.defaults () with
                MaxIterations = 1
            }
            Blocks.serial
            white

    Assert.Equal((DescentStop.IterationLimit, 2), (descent.Stop, descent.Trace.Length))

[<Theory;
  InlineData(6, 2000, 12, "2^72 cells");
  InlineData(2, 2000, 12, "2^24 cells");
  InlineData(2, 10_000_000, 8, "2^16 cells")>]
let ``a fit past the limits is refused from its shape alone`` (level: int) (n: int) (d: int) (cost: string) =
    let refusal =
        Assert.Throws<Refusal>(fun () ->
            Joint.check
                { Joint.defaults () with
                    Level = Some level
                }
                n
                d)

    Assert.Equal(Cause.TooCostly, refusal.Cause)
    Assert.Contains(cost, refusal.Message)
    Assert.Contains("default method", refusal.Message)

module WaveletIca.Properties.SimulationTests

open FsCheck.FSharp
open FsCheck.Xunit
open MathNet.Numerics.Statistics
open Xunit
open WaveletIca.Core

[<Fact>]
let ``the generator gives the reference sequence of xoshiro256 seeded by SplitMix64`` () =
    let random = Generator 0

    Assert.Equal<uint64>(
        [ 0x99EC5F36CB75F2B4UL; 0xBF6E1F784956452AUL; 0x1A5F849D4933E6E0UL ],
        List.init 3 (fun _ -> random.Bits())
    )

[<Fact>]
let ``every order of three items is equally likely`` () =
    let random = Generator 1
    let counts = Array.init 60_000 (fun _ -> random.Permutation 3) |> Array.countBy id
    Assert.Equal(6, counts.Length)

    for _, count in counts do
        Check.near (4.0 * sqrt 10_000.0) 10_000.0 (float count)

[<Fact>]
let ``laws with a fourth moment have mean 0 and variance 1, within four standard errors`` () =
    for law in Laws.names () |> Array.except [ "a"; "student"; "pareto"; "cauchy" ] do
        let values = Laws.draw law 40_000 (Generator 2)
        let squares = values |> Array.map (fun x -> x * x)
        Check.near (4.0 / 200.0) 0.0 (Array.average values)
        Check.near (4.0 / 200.0 * Statistics.StandardDeviation squares) 1.0 (Array.average squares)

[<Theory>]
[<InlineData("uniform", 1.8); InlineData("laplace", 6.0); InlineData("exponential", 9.0); InlineData("normal", 3.0)>]
[<InlineData("semicircle", 2.0); InlineData("triangular", 2.4); InlineData("sparse", 60.0); InlineData("f", 1.84)>]
let ``laws have their fourth moment`` (law: string) (expected: float) =
    let powers = Laws.draw law 160_000 (Generator 3) |> Array.map (fun x -> pown x 4)
    Check.near (4.0 / 400.0 * Statistics.StandardDeviation powers) expected (Array.average powers)

[<Theory;
  InlineData("cauchy", 1.0);
  InlineData("student", 0.441611);
  InlineData("d", 0.562889);
  InlineData("pareto", 0.678272)>]
let ``heavy-tailed laws have their upper quartile`` (law: string) (quartile: float) =
    let below =
        Laws.draw law 40_000 (Generator 4)
        |> Array.averageBy (fun x -> if x < quartile then 1.0 else 0.0)

    Check.near (4.0 * sqrt (0.75 * 0.25) / 200.0) 0.75 below

[<Property>]
let ``a random mixing has singular values in [1, 2]`` () =
    Generate.forAll (Gen.choose (2, 9) |> Gen.bind Generate.mixing) (fun a ->
        for value in fst (Matrix.symmetricEigen (Matrix.multiply a (Matrix.transpose a))) do
            Check.near 0.5 1.5 (sqrt value))

[<Property>]
let ``a random rotation is in SO(d)`` () =
    Generate.forAll (Gen.choose (2, 9) |> Gen.bind Generate.rotation) Rotations.check

[<Property>]
let ``outliers move that many rows of the whitened mixture by 5`` () =
    Generate.forAll Generate.seed (fun seed ->
        let clean = Problems.randomProblem 3 200 seed 0
        let white, whitening = Problems.whiten clean.Samples
        let dirty = Problems.randomProblem 3 200 seed 7
        let moves = Matrix.addScaled dirty.Samples -1.0 white
        Check.near 1e-9 (7.0 * 25.0) (Matrix.dot moves moves)
        Check.nearMatrix 1e-12 (Matrix.multiply whitening clean.Mixing) dirty.Mixing)

[<Fact>]
let ``the Amari distance of known matrices`` () =
    Check.near 1e-12 100.0 (Amari.distance (Array2D.create 3 3 -2.0))
    Check.near 1e-12 100.0 (Amari.distance (Matrix.zero 3 3))
    Check.near 1e-12 (100.0 * tan 0.1) (Amari.distance (Rotation.plane 2 0 1 0.1))

[<Property>]
let ``the error ignores the order and scale of the outputs`` () =
    let cases =
        Gen.zip3 (Generate.mixture 4 100) (Generate.permutation 4) (Generate.mixing 4)

    Generate.forAll cases (fun (problem, order, other) ->
        let disguise (w: float[,]) =
            Array2D.init 4 4 (fun i k -> pown -3.0 i * w[order[i], k])

        for error in [ Amari.error; Amari.robustError ] do
            let score w = error w problem.Samples problem.Mixing
            Check.near 1e-10 0.0 (score (disguise (Matrix.inverse problem.Mixing)))
            Check.near 1e-10 (score other) (score (disguise other))
            Assert.InRange(score other, 1.0, 100.0))

/// The spline algebra against dense matrices, and estimated scores against known ones.
module WaveletIca.Properties.ScoreTests

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open WaveletIca.Core

let private histogram level (values: float[]) =
    let counts = Array.zeroCreate (Bins.count level)

    for y in values do
        let bin = SourceKernels.binTwin (Bins.usual ()) counts.Length 0.0 y infinity
        counts[bin] <- counts[bin] + 1

    counts

let private dense (band: Banded) =
    Array2D.init (band.Length / 4) (band.Length / 4) (fun i k ->
        if abs (i - k) > 3 then
            0.0
        else
            band[4 * min i k + abs (i - k)])

let private counts level =
    Generate.seeded (fun random -> Array.init (Bins.count level) (fun _ -> 1 + random.Below 50))

[<Property>]
let ``coarsened moments are the moments of the coarser level`` () =
    Generate.forAll (Gen.zip (Gen.choose (0, 3)) (counts 4)) (fun (level, counts) ->
        let direct, derived =
            Bins.moments level counts, Bins.coarsen (Bins.moments (level + 1) counts)

        for part in
            [
                (fun (m: BasisMoments) -> m.Gram)
                _.SlopeGram
                _.Slope
                _.WithLine
                _.SlopeWithLine
            ] do
            Array.iter2 (Check.near 1e-12) (part direct) (part derived))

[<Property>]
let ``refined coefficients give the same function`` () =
    Generate.forAll (Gen.zip (Generate.matrix 1 11) (Generate.between 0.0 0.999)) (fun (c, t) ->
        let value (c: float[]) =
            let position = t * float (c.Length - 3)
            Banded.dot (Splines.values (position - floor position)) c[int position ..]

        Check.near 1e-13 (value c[0, *]) (value (Splines.refine c[0, *])))

[<Property>]
let ``banded solves agree with dense ones`` () =
    Generate.forAll (Gen.zip (Gen.choose (0, 4)) (counts 4)) (fun (level, counts) ->
        let m = Bins.moments level counts
        let factors, inverse = Array.copy m.Gram, Matrix.inverse (dense m.Gram)
        Banded.factor factors
        Array.iter2 (Check.near 1e-7) (Matrix.apply inverse m.Slope) (Banded.solve factors m.Slope)
        Array.iter2 (Check.near 1e-13) (Matrix.apply (dense m.Gram) m.Slope) (Banded.multiply m.Gram m.Slope)
        let solved = Matrix.multiply inverse (dense m.SlopeGram)

        Banded.diagonalOfSolve factors m.SlopeGram
        |> Array.iteri (fun i -> Check.near 1e-6 solved[i, i]))

let private fitted law seed =
    Score.fit 2 7 (Bins.usual ()) (histogram 7 (Laws.draw law 1_000_000 (Generator seed)))

[<Property(MaxTest = 5)>]
let ``the scores and information of known laws are found`` () =
    Generate.forAll Generate.seed (fun seed ->
        for law, score, information in [ "normal", id, 1.0; "d", (fun y -> 6.0 * y / (3.0 + y * y)), 1.25 ] do
            let found = fitted law seed
            Check.near 0.04 information found.Information

            for y in -2.0 .. 0.25..2.0 do
                Check.near 0.1 (score y) (SourceKernels.scoreTwin found y))

[<Property(MaxTest = 5)>]
let ``an edge gets fine cells and a Gaussian no evidence`` () =
    Generate.forAll Generate.seed (fun seed ->
        Assert.Equal(128, (fitted "uniform" seed).Cells)
        Assert.InRange((fitted "normal" seed).Evidence, 0.0, Negentropy.chanceEvidence 2))

[<Fact>]
let ``the rounds of a sweep hold every pair once, and no signal twice in a round`` () =
    for size in 2..20 do
        let rounds = Search.rounds size

        let pairs =
            Array.concat rounds |> Array.map (fun (p, q) -> max p q, min p q) |> Array.sort

        Assert.Equal<int * int>(
            [|
                for p in 0 .. size - 1 do
                    for q in 0 .. p - 1 -> p, q
            |],
            pairs
        )

        for round in rounds do
            Assert.Equal(2 * round.Length, (round |> Array.collect (fun (p, q) -> [| p; q |]) |> Array.distinct).Length)

/// Laws of whole fits to sources that have an order in time, and of their stability.
module WaveletIca.Properties.OrderedFitTests

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open WaveletIca.Core

/// Gaussian sources that ring, each at its own frequency, so that only the bands can tell them apart.
let private rhythms size count seed =
    let random = Generator seed
    let sources = Array2D.init count size (fun _ _ -> random.Normal())

    for k in 0 .. size - 1 do
        let angle = System.Math.PI * (float k + 0.3 + 0.4 * random.Uniform()) / float size

        for t in 2 .. count - 1 do
            sources[t, k] <- sources[t, k] + 1.8 * cos angle * sources[t - 1, k] - 0.81 * sources[t - 2, k]

    Problems.standardise sources

let private cases = Gen.zip (Gen.choose (2, 5)) Generate.seed

let private fitWith threads width rows =
    Fit.run { Blocks.serial with Threads = threads } width (Settings.defaults ()) rows

let private fit samples =
    fitWith 1 (Lanes.best ()) (Rows.ofMatrix samples)

/// Each fit stops a little short of the solution, in a direction of its own.
let private agree (first: Fitted) (second: float[,]) =
    let leaks, size = Trust.leaks first.Unmixing second, first.Mean.Length

    Array2D.init size size (fun i k -> if i = k then 0.0 else leaks[i, k] / first.PairErrors[i, k])
    |> Check.nearMatrix 2.0 (Matrix.zero size size)

[<Property(MaxTest = 20)>]
let ``a fit with the bands is equivariant: any invertible mixing of the same rows gives the same sources`` () =
    Generate.forAll cases (fun (size, seed) ->
        let sources, random = rhythms size 4000 seed, Generator(seed, 1)

        let mixing =
            Problems.rotation size random
            |> Array2D.mapi (fun _ k x -> x * 10.0 ** float k)
            |> Matrix.multiply (Problems.rotation size random)

        let plain, mixed = fit sources, fit (Problems.mix mixing sources)
        Assert.Equal((ViewsUsed.RowsAndBands, ViewsUsed.RowsAndBands), (plain.Views, mixed.Views))
        agree plain (Matrix.multiply mixed.Unmixing mixing))

[<Property(MaxTest = 6)>]
let ``every vector width finds the same rhythms`` () =
    Generate.forAll cases (fun (size, seed) ->
        let samples =
            Problems.mix (Problems.mixing size (Generator seed)) (rhythms size 4000 seed)

        for width in Lanes.widths () do
            agree (fit samples) (fitWith 1 width (Rows.ofMatrix samples)).Unmixing)

[<Property(MaxTest = 4)>]
let ``the bands give the same bits at any thread count, in memory or streamed in any pieces`` () =
    let sizes = Gen.elements [ 5000; 150_000 ]

    Generate.forAll (Gen.zip3 cases sizes (Gen.choose (1, 5000))) (fun ((size, seed), count, piece) ->
        let samples =
            Problems.mix (Problems.mixing size (Generator seed)) (rhythms size count seed)

        let starts = [| piece / 2 + 1; count - 700 |]

        let pieces =
            (Matrix.entries samples).ToArray()
            |> Array.chunkBySize (size * piece)
            |> Array.map System.ReadOnlyMemory

        let alone =
            fitWith 1 (Lanes.best ()) (Rows.ofMatrix samples |> Rows.inSegments starts)

        Assert.Equal(ViewsUsed.RowsAndBands, alone.Views)

        for rows in
            [
                Rows.ofMatrix samples
                Rows.streamed System.Threading.CancellationToken.None size pieces
            ] do
            let other = fitWith (2 + seed % 5) (Lanes.best ()) (Rows.inSegments starts rows)
            Check.nearMatrix 0.0 alone.Unmixing other.Unmixing
            Check.nearMatrix 0.0 alone.PairErrors other.PairErrors)

[<Property>]
let ``the halves are the earlier and the later rows, or as many of each as are allowed`` () =
    Generate.forAll (Gen.zip (Gen.choose (2, 5000)) (Gen.choose (64, 3000))) (fun (count, most) ->
        let halves = Stability.halves count most

        for half, first, length in [ halves[0], 0, count / 2; halves[1], count / 2, count - count / 2 ] do
            Assert.Equal<int>(Array.distinct (Array.sort half), half)
            Assert.InRange(half[0], first, first + length / 8)
            Assert.InRange(Array.last half, first + length - 1 - length / 8, first + length - 1)
            Assert.InRange(half.Length, min length (most - 8), min length most))

[<Property>]
let ``agreement ignores order, sign and scale, and is the cosine by which a source is turned`` () =
    let turns =
        Gen.zip3 (Generate.rotation 4) (Generate.permutation 4) (Generate.between 0.0 0.35)

    Generate.forAll turns (fun (unmixing, order, angle) ->
        let turned by =
            Matrix.multiply (Rotation.plane 4 0 1 by) unmixing

        let second = turned -angle
        let shuffled = Array2D.init 4 4 (fun i k -> (float i - 1.5) * second[order[i], k])

        Stability.agreement unmixing (turned angle) shuffled
        |> Array.iter2 (Check.near 1e-12) [| cos (2.0 * angle); cos (2.0 * angle); 1.0; 1.0 |])

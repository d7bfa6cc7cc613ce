module WaveletIca.Properties.JointContrastTests

open FsCheck.FSharp
open FsCheck.Xunit
open MathNet.Numerics.Statistics
open Xunit
open WaveletIca.Core
open WaveletIca.Core.Paper
open WaveletIca.Properties.PaperCases

let private uniform n d seed =
    Problems.sources (Array.create d "uniform") n (Generator seed) |> Cube.rescaled

[<Fact>]
let ``two points in opposite Haar cells have contrast 1`` () =
    // The joint coefficients are 1, 0, 0, 1 and every product of marginal ones is 1/2.
    let points = Cube.asGiven (array2D [ [ 0.0; 0.0 ]; [ 1.0; 1.0 ] ])

    for form in forms do
        Check.near 1e-15 1.0 (contrast form (Basis.create (grid 2 1 true) 10) points)

[<Property(MaxTest = 100)>]
let ``the dense, sparse and kernel forms agree and are not negative`` () =
    Generate.forAllShrinking simpler any (fun (basis, samples) ->
        let points = Cube.rescaled samples

        for form in forms do
            let value = contrast form basis points
            Assert.True(value >= 0.0)
            agree basis points.Dimension (Dense.contrastScalar Blocks.serial basis points) value)

[<Property>]
let ``every layout at every vector width equals the scalar twin`` () =
    Generate.forAllShrinking simpler any (fun (basis, samples) ->
        let points = Cube.rescaled samples
        let n, d = points.Count, points.Dimension

        let project width layout =
            array2D [ Dense.projector width basis layout Blocks.serial points ]

        let expected = project Width.Portable (Layout.plain basis.Grid n d)

        for layout in Layout.patched basis.Grid n d do
            for width in Lanes.widths () do
                Check.nearMatrix 1e-13 expected (project width layout))

[<Fact>]
let ``the kernel equals the scalar twin at every number of points to 256`` () =
    let basis = Basis.create (grid 4 2 true) 10
    let layout = Layout.cheapest basis.Grid 50_000 4
    Assert.True(layout.Tail > 0)

    for n in 2..256 do
        let points = uniform n 4 n

        for width in Lanes.widths () do
            Dense.projector width basis { layout with Blocks = 1 } Blocks.serial points
            |> Dense.contrastOf basis.Grid 4
            |> agree basis 4 (Dense.contrastScalar Blocks.serial basis points)

[<Property>]
let ``a product grid has contrast 0`` () =
    Generate.forAll (Gen.zip basisAndDimension (Generate.unitCube 3 5)) (fun ((basis, d), values) ->
        let points =
            Cube.rescaled (Array2D.init (pown 3 d) d (fun i l -> values[i / pown 3 l % 3, l]))

        for form in forms do
            agree basis d 0.0 (contrast form basis points))

[<Property>]
let ``the periodised contrast at level 0 is 0`` () =
    Generate.forAll (Gen.zip Generate.taps (Generate.mixture 2 50)) (fun (taps, problem) ->
        Check.near 1e-24 0.0 (contrast Form.Dense (Basis.create (grid taps 0 true) 8) (Cube.rescaled problem.Samples)))

[<Property>]
let ``the order of samples and of channels does not matter`` () =
    Generate.forAll (Gen.zip any Generate.seed) (fun ((basis, samples), seed) ->
        let n, d = Array2D.length1 samples, Array2D.length2 samples

        let rows, channels =
            Generator(seed, 1).Permutation n, Generator(seed, 2).Permutation d

        let shuffled = Array2D.init n d (fun i k -> samples[rows[i], channels[k]])

        for form in forms do
            agree basis d (contrast form basis (Cube.rescaled samples)) (contrast form basis (Cube.rescaled shuffled)))

[<Theory; InlineData(1, 40_000); InlineData(2, 4000); InlineData(3, 600)>]
let ``each form gives the same bits at any thread count`` (form: int) (n: int) =
    let basis = Basis.create (grid 4 2 true) 10
    Assert.True((Layout.cheapest basis.Grid 40_000 4).Blocks > 2)
    let estimate = Estimator.prepare (enum form) basis (n, 4)
    let points = uniform n 4 5

    for threads in [ 2; 3; 7 ] do
        Assert.Equal(estimate Blocks.serial points, estimate { Blocks.serial with Threads = threads } points)

[<Theory; InlineData(2, 2, 3); InlineData(4, 2, 3); InlineData(4, 3, 2); InlineData(8, 2, 4); InlineData(4, 4, 2)>]
let ``on independent uniform samples the mean is the known bias`` (taps: int) (d: int) (level: int) =
    let n, runs = 2000, 100
    let basis = Basis.create (grid taps level true) 10
    let values = Array.init runs (uniform n d >> contrast Form.Dense basis)
    let cells = pown 2.0 level
    let bias = (pown cells d - 1.0 - float d * (cells - 1.0)) / float n
    Check.near (4.0 * Statistics.StandardDeviation values / sqrt (float runs)) bias (Array.average values)

[<Property(MaxTest = 12)>]
let ``filtering a finer and finer histogram converges to the dyadic estimator`` () =
    let cases =
        Gen.zip3 (Gen.elements [ 4; 6; 12 ]) (Gen.elements [ true; false ]) (Generate.mixture 2 500)

    Generate.forAll cases (fun (taps, periodised, problem) ->
        let points = Cube.rescaled problem.Samples
        let basis = Basis.create (grid taps 2 periodised) 14
        let exact = contrast Form.Dense basis points

        // A histogram displaces a point by a few of its bins, so the error falls with their width.
        for fine in [ 6; 8; 10 ] do
            Check.near
                (8.0 * pown 0.5 (fine - 2))
                1.0
                (Estimator.filtered basis.Grid fine Blocks.serial points / exact))

[<Property>]
let ``one step of the transform gives the coefficients of the level below`` () =
    Generate.forAllShrinking simpler any (fun (basis, samples) ->
        let points = Cube.rescaled samples
        let d = points.Dimension

        let fine =
            { basis.Grid with
                Level = max 1 basis.Grid.Level
            }

        let coarse = { fine with Level = fine.Level - 1 }

        let project grid precision =
            Dense.projector
                Width.Portable
                (Basis.create grid precision)
                (Layout.plain grid points.Count d)
                Blocks.serial
                points

        let filtered =
            Filtering.coarsen (Daubechies.filter fine.Taps) fine coarse d (project fine 6)

        Check.nearMatrix 1e-12 (array2D [ project coarse 7 ]) (array2D [ filtered ]))

[<Theory>]
[<InlineData(4, 0.5, 2.0, 10_000, 2, 3); InlineData(4, 0.5, 2.0, 30_000, 3, 3); InlineData(4, 0.5, 2.0, 10_000, 4, 2)>]
[<InlineData(2, 2.0, 2.0, 1_048_576, 2, 2);
  InlineData(2, 2.0, 9.0, 1_048_576, 2, 2);
  InlineData(2, 1.5, 1.0, 1_048_576, 2, 5)>]
[<InlineData(2, 99.0, 2.0, 1000, 2, 1);
  InlineData(4, 99.0, 2.0, 1000, 2, 2);
  InlineData(8, 99.0, 2.0, 1000, 2, 3);
  InlineData(10, 99.0, 2.0, 1000, 2, 4)>]
let ``the resolution rule, its correction below p = 2 and its floor``
    (taps: int)
    (s: float)
    (p: float)
    (n: int)
    (d: int)
    (level: int)
    =
    Assert.Equal(level, Resolution.level taps s p n d)

[<Theory; InlineData(3, 50_000, 4, 1); InlineData(12, 100_000, 2, 2); InlineData(3, 500, 20, 3)>]
let ``the cheapest form suits the shape`` (level: int) (n: int) (d: int) (form: int) =
    Assert.Equal(enum<Form> form, (Estimator.cost Form.Cheapest (grid 4 level true) n d).Form)

[<Fact>]
let ``a grid large enough to have its points sorted gives the same contrast`` () =
    let basis = Basis.create (grid 4 5 true) 10
    let points = uniform 500 4 1
    agree basis 4 (contrast Form.Kernel basis points) (contrast Form.Dense basis points)

[<Property>]
let ``whitening for the contrast gives the identity covariance, whatever the units, and keeps white samples`` () =
    Generate.forAll (Generate.mixture 3 200) (fun problem ->
        let samples =
            problem.Samples |> Array2D.mapi (fun _ k x -> (x + 100.0) * pown 1e-12 k)

        let white, whitening = Whitened.ofSamples samples
        Check.nearMatrix 1e-9 (Matrix.scale 200.0 (Matrix.identity 3)) (Matrix.multiply (Matrix.transpose white) white)
        Check.nearMatrix 1e-9 white (Problems.mix whitening (Problems.centre samples))
        Check.nearMatrix 1e-9 white (fst (Whitened.ofSamples white)))

[<Theory; InlineData(2, 1.0); InlineData(4, 0.25); InlineData(6, 0.304); InlineData(8, 0.966)>]
let ``the paper's scale factor is the contrast that it prints at level 0`` (taps: int) (printed: float) =
    Check.near 5e-4 printed (Experiments.printedScale taps 2)

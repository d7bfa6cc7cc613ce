/// Laws of whitening and of whole fits.
module WaveletIca.Properties.FitTests

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open WaveletIca.Core

let private fitWith threads width method (rows: Rows) =
    Fit.run
        { Blocks.serial with Threads = threads }
        width
        { Settings.defaults () with
            Method = method
        }
        rows

let private fit samples =
    fitWith 1 (Lanes.best ()) Method.Auto (Rows.ofMatrix samples)

let private project shift matrix samples =
    Linear.apply Blocks.serial shift matrix (Array.zeroCreate (Matrix.rows matrix)) samples

let private covariance (centred: float[,]) =
    Matrix.scale (1.0 / float (Matrix.rows centred)) (Matrix.multiply (Matrix.transpose centred) centred)

let private whiten samples =
    use space = new Workspace(Blocks.serial, Lanes.best (), Matrix.columns samples)
    let rows = Rows.ofMatrix samples
    Whitening.fit space FullRank None None rows rows (Moments.survey space rows)

/// Each channel in units of its own, from 10⁻⁹ to 10⁹, with an offset of many standard deviations.
let private inOwnUnits seed (samples: float[,]) =
    let random = Generator seed

    let units =
        Array.init (Matrix.columns samples) (fun _ -> 10.0 ** (18.0 * random.Uniform() - 9.0))

    samples |> Array2D.mapi (fun _ k x -> units[k] * (x + 100.0 * float k))

[<Property>]
let ``a matrix passes through a subspace's frame unchanged, even if its rows are a little askew`` () =
    Mixtures.forAll 500 500 (fun problem ->
        let size = Matrix.columns problem.Samples
        use space = new Workspace(Blocks.serial, Lanes.best (), size)

        let whole =
            Frame.whole space (whiten problem.Samples) (Rows.ofMatrix problem.Samples) 500

        let inner =
            whole.Within(space, Array2D.init 2 size (fun i k -> if i = k then 1.0 else 1e-6))

        let turn = Rotation.plane 2 0 1 0.5
        Check.nearMatrix 1e-13 turn (inner.Enter(inner.Leave turn)))

[<Property>]
let ``whitening gives the identity covariance, whatever the units`` () =
    Mixtures.forAllRecipes 20 500 (fun recipe ->
        let samples = inOwnUnits recipe.Seed (Mixtures.problem recipe).Samples
        let whitening = whiten samples
        let identity = Matrix.identity (Matrix.columns samples)
        Check.nearMatrix 1e-10 identity (covariance (project whitening.Mean whitening.Forward samples))
        Check.nearMatrix 1e-10 identity (Matrix.multiply whitening.Forward whitening.Backward))

[<Property>]
let ``the rank is the number of sources, at any stored precision`` () =
    let roundings =
        Gen.elements
            [
                id
                float32 >> float
                (fun x -> System.Math.Round(x, 4))
                (fun x -> 0.00123 * round (x / 0.00123))
            ]

    Generate.forAll (Gen.zip3 (Generate.mixture 3 2000) (Generate.mixing 7) roundings) (fun (problem, wide, round) ->
        Assert.Equal(3, (whiten (Problems.mix wide[*, 0..2] problem.Samples |> Array2D.map round)).Rank))

[<Property>]
let ``a fit undoes any well-conditioned mixing, up to order and scale`` () =
    Mixtures.forAll 4000 4000 (fun problem ->
        for method, bound in [ Method.Auto, 3.0; Method.Pairwise, 6.0 ] do
            let fitted = fitWith 1 (Lanes.best ()) method (Rows.ofMatrix problem.Samples)
            Assert.Equal(Ending.Converged, fitted.Ending)
            Assert.InRange(Amari.error fitted.Unmixing problem.Samples problem.Mixing, 0.0, bound)
            Assert.InRange(fitted.Iterations, 1, 60))

/// Each mixing gives the fit another start, so the answers are equal only to within the stopping rule.
[<Property>]
let ``a fit is equivariant: any invertible mixing of the same rows gives the same sources`` () =
    Mixtures.forAllRecipes 4000 4000 (fun recipe ->
        let sources, size, random =
            (Mixtures.problem recipe).Sources, recipe.Laws.Length, Generator(recipe.Seed, 1)

        // Singular values over six decades, and channels in units of their own.
        let stretch () =
            Array2D.init size size (fun i k ->
                if i = k then
                    random.Sign() * 10.0 ** (6.0 * random.Uniform())
                else
                    0.0)

        let mixing =
            List.reduce
                Matrix.multiply
                [
                    stretch ()
                    Problems.rotation size random
                    stretch ()
                    Problems.rotation size random
                ]

        let plain, mixed = fit sources, fit (Problems.mix mixing sources)
        let leaks = Trust.leaks plain.Unmixing (Matrix.multiply mixed.Unmixing mixing)

        Array2D.init size size (fun i k -> if i = k then 0.0 else leaks[i, k] / plain.PairErrors[i, k])
        |> Check.nearMatrix 2.0 (Matrix.zero size size))

[<Property>]
let ``sources have unit variance, come in order with positive weights, and give back the rows`` () =
    Mixtures.forAll 50 1000 (fun problem ->
        let fitted = fit problem.Samples
        let sources = project fitted.Mean fitted.Unmixing problem.Samples
        let size = fitted.Mean.Length
        let variances = covariance sources

        for i in 0 .. size - 1 do
            Check.near 1e-10 1.0 variances[i, i]
            Assert.True(Array.maxBy abs fitted.Mixing[*, i] > 0.0)

        Assert.Equal<float>(Array.sortDescending fitted.ExplainedVariance, fitted.ExplainedVariance)

        Check.nearMatrix
            1e-10
            problem.Samples
            (Linear.apply Blocks.serial (Array.zeroCreate size) fitted.Mixing fitted.Mean sources))

[<Property(MaxTest = 10)>]
let ``a converged fit is a stationary point of its own equations`` () =
    Mixtures.forAll 300 3000 (fun problem ->
        use space =
            new Workspace(Blocks.serial, Lanes.best (), Matrix.columns problem.Samples)

        let prepared =
            Prepared.ofRows space (Settings.defaults ()) (fun _ _ -> ()) (Rows.ofMatrix problem.Samples)

        match (Methods.recipe (Settings.defaults ())).Run (fun _ _ _ _ -> ()) false prepared with
        | Error _ -> failwith "no rows were to be set aside"
        | Ok { Estimate = estimate } ->
            Assert.Equal(Ending.Converged, estimate.Ending)

            let equations, gradient =
                Likelihood.free prepared.Whole estimate.Scores estimate.Unmixing

            // The tolerance is 0.1, in a curvature that is measured afresh here.
            Assert.InRange(equations.Residual gradient, 0.0, 0.11))

[<Property(MaxTest = 6)>]
let ``results are identical at any thread count, in memory or streamed in any pieces`` () =
    let sizes = Gen.elements [ 3000; 30_000; 400_000 ]

    Generate.forAll
        (Gen.zip3 (Gen.bind (Generate.mixture 6) sizes) (Gen.choose (2, 7)) (Gen.choose (1, 5000)))
        (fun (problem, threads, piece) ->
            let pieces =
                (Matrix.entries problem.Samples).ToArray()
                |> Array.chunkBySize (6 * piece)
                |> Array.map System.ReadOnlyMemory

            let alone = fit problem.Samples

            for rows in
                [
                    Rows.ofMatrix problem.Samples
                    Rows.streamed System.Threading.CancellationToken.None 6 pieces
                ] do
                let other = fitWith threads (Lanes.best ()) Method.Auto rows
                Check.nearMatrix 0.0 alone.Unmixing other.Unmixing
                Check.nearMatrix 0.0 alone.Dependence other.Dependence)

[<Property(MaxTest = 10)>]
let ``every vector width finds the same sources, within sampling error`` () =
    Mixtures.forAll 4000 4000 (fun problem ->
        let best = fit problem.Samples

        for width in Lanes.widths () do
            let other = fitWith 1 width Method.Auto (Rows.ofMatrix problem.Samples)
            Assert.InRange(Amari.distance (Matrix.multiply other.Unmixing best.Mixing), 0.0, 0.3))

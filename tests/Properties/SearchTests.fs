/// The pair contrast against the paper's definition, and what the search adds to the refinement.
module WaveletIca.Properties.SearchTests

open FsCheck
open FsCheck.FSharp
open FsCheck.Xunit
open global.Xunit
open WaveletIca.Core

/// The first two channels, squashed into the unit square.
let private squashed (problem: Problem) : float[,] =
    Problems.standardise problem.Samples[*, 0..1] |> Array2D.map Squash.apply

/// C_j = Σ (α_kl − α_k α_l)², term by term, with φ read at steps of 2^−precision.
let private byDefinition (taps: int) (level: int) (precision: int) (points: float[,]) : float =
    let table, steps = Daubechies.table taps precision, 1 <<< precision

    let translate (axis: int) (k: int) : float[] =
        points[*, axis]
        |> Array.map (fun t ->
            match int (t * float (steps <<< level)) - k * steps with
            | step when step < 0 || step >= (taps - 1) * steps -> 0.0
            | step -> sqrt (float (1 <<< level)) * table[step % steps * (taps - 1) + step / steps])

    let translates (axis: int) : float[][] =
        Array.map (translate axis) [| 2 - taps .. (1 <<< level) - 1 |]

    Array.allPairs (translates 0) (translates 1)
    |> Array.sumBy (fun (u, v) -> pown (Array.average (Array.map2 (*) u v) - Array.average u * Array.average v) 2)

let private ofPair (basis: PairBasis) (points: float[,]) : float =
    let place (axis: int) : int[] =
        points[*, axis] |> Array.map (fun t -> int (t * float basis.Points))

    PairContrast.covariances (Lanes.best ()) basis (place 0) (place 1) (Matrix.rows points)
    |> PairContrast.contrast basis

// Between them these reach all three kernels of a pair.
[<Property(MaxTest = 10)>]
let ``the pair contrast and the joint contrast are both the paper's`` () : Property =
    Mixtures.forAll 4 200 (fun problem ->
        let points = squashed problem

        for taps, level, precision in [ 2, 3, 4; 4, 2, 4; 4, 3, 10; 8, 3, 6 ] do
            let expected = byDefinition taps level precision points
            let basis = Paper.Basis.create (PaperCases.grid taps level false) precision
            Check.near 1e-4 1.0 (ofPair (PairBasis(taps, level, precision)) points / expected)

            Check.near
                1e-9
                1.0
                (PaperCases.contrast Paper.Form.Dense basis (Paper.Cube.asGiven points)
                 / expected))

/// Its table has four steps to a cell, which blurs a density by little if that is smooth at the scale of a cell.
[<Property(MaxTest = 10)>]
let ``the default method's coarse table gives the paper's contrast of a smooth density`` () : Property =
    Generate.forAll (Gen.zip Generate.seed (Generate.between 0.4 0.8)) (fun (seed, share) ->
        let sources = Problems.sources [| "normal"; "normal" |] 10_000 (Generator seed)

        let points =
            Problems.mix (array2D [ [ 1.0; 0.0 ]; [ share; sqrt (1.0 - share * share) ] ]) sources
            |> Array2D.map Squash.apply

        Check.near 0.05 1.0 (ofPair Dependence.standard.Value points / byDefinition 4 3 12 points))

/// Whitening two barely mixed channels gives their sum and difference: the turn that is furthest from the sources.
/// For a law with several modes that turn is a minimum too, and on many draws no descent can leave it.
[<Theory; InlineData("binary"); InlineData("f"); InlineData("g"); InlineData("j")>]
let ``only the search finds sources that start in a false minimum`` (law: string) : unit =
    let mixing, settings = array2D [ [ 1.0; 0.2 ]; [ 0.2; 1.0 ] ], Settings.defaults ()

    let errors (recipe: Methods.Recipe) : float[] =
        Array.init 12 (fun seed ->
            let samples =
                Problems.mix mixing (Problems.sources [| law; law |] 4000 (Generator seed))

            let fitted =
                Fit.follow recipe Blocks.serial (Lanes.best ()) settings (Rows.ofMatrix samples)

            Amari.error fitted.Unmixing samples mixing)

    Assert.InRange(Array.average (errors (Methods.onRows (fun _ _ -> None) settings)), 30.0, 100.0)
    Assert.InRange(Array.max (errors (Methods.recipe settings)), 0.0, 3.0)

[<Property(MaxTest = 20)>]
let ``the search turns back a mixed pair, and leaves the true sources alone`` () : Property =
    Mixtures.forAll 4000 4000 (fun problem ->
        Mixtures.prepared problem.Samples (fun prepared ->
            let truth = Matrix.nearestOrthogonal (Mixtures.truth prepared problem)
            let search = Schedule.searchOn Dependence.standard.Value prepared.Whole
            Assert.True((search truth).IsNone)

            // Half the spacing of the scan's angles leaves a leak of 0.05, and so an error of 5 in one pair.
            let mixed = Matrix.multiply (Rotation.plane problem.Laws.Length 0 1 0.6) truth
            Assert.InRange(Mixtures.error prepared problem (search mixed).Value, 0.0, 5.0)))

module WaveletIca.Properties.IndependenceTests

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open WaveletIca.Core
open WaveletIca.Core.Paper

let private settings permutations : TestSettings =
    {
        Taps = 4
        Level = None
        Permutations = permutations
        Seed = 0
    }

let private test permutations samples =
    Independence.test (settings permutations) Blocks.serial samples

[<Fact>]
let ``equal values share their mean rank`` () =
    Assert.Equal<float>([| 0.875; 0.5; 0.125; 0.5 |], Cube.ranks [| 9.0; 2.0; -1.0; 2.0 |])

[<Fact>]
let ``a p-value counts the data, the greater shuffles, and half of the ties`` () =
    Check.near 1e-15 (3.0 / 6.0) (Permutation.pValue [| 1.0; 2.0; 1.0; 1.0; 0.0; -1.0 |])

[<Theory;
  InlineData("normal normal");
  InlineData("cauchy rounded");
  InlineData("binary binary");
  InlineData("cauchy binary uniform")>]
let ``under independence the p-value is uniform`` (laws: string) =
    let runs = 600

    let pValues =
        Array.init runs (fun seed -> (test 39 (Shapes.independent (laws.Split ' ') 60 (Generator seed))).Joint)

    for level in [ 0.05; 0.25; 0.5 ] do
        let share = pValues |> Array.averageBy (fun p -> if p <= level then 1.0 else 0.0)
        Check.near (4.0 * sqrt (level * (1.0 - level) / float runs)) level share

[<Theory;
  InlineData("ring", 200);
  InlineData("parabola", 400);
  InlineData("checkerboard", 300);
  InlineData("turned square", 2000)>]
let ``dependence with no correlation is found`` (shape: string) (n: int) =
    for seed in 1..5 do
        Check.near 0.0 0.01 (test 99 (Shapes.dependent shape n (Generator seed))).Joint

[<Fact>]
let ``dependence that no pair shows is found jointly`` () =
    let signs =
        Array2D.init 200 3 (fun i k -> pown -1.0 (if k = 2 then i + i / 2 else i >>> k))

    let outcome = test 99 signs
    Check.near 0.0 0.01 outcome.Joint

    for a, b in [ 0, 1; 0, 2; 2, 1 ] do
        Assert.InRange(outcome.Pairs[a, b], 0.5, 1.0)

[<Property(MaxTest = 10)>]
let ``rising changes of a channel, and threads, leave every p-value the same`` () =
    Generate.forAll (Generate.matrix 80 3) (fun samples ->
        let bent =
            samples |> Array2D.mapi (fun _ k x -> if k = 1 then exp (5.0 * x) else 1e9 + x)

        let expected = test 49 samples
        let actual = Independence.test (settings 49) { Blocks.serial with Threads = 3 } bent
        Assert.Equal(expected.Joint, actual.Joint)
        Assert.Equal<float>(Seq.cast expected.Pairs, Seq.cast actual.Pairs))

[<Fact>]
let ``slow signals are flagged as serial, and independent rows are not`` () =
    Assert.True((test 9 (Array2D.init 300 2 (fun i k -> sin (float (i * (k + 2)) / 20.0)))).Serial)
    Assert.False((test 9 (Shapes.dependent "ring" 300 (Generator 1))).Serial)

[<Fact>]
let ``both rivals find a line, and only distance correlation a parabola`` () =
    let along (curve: float -> float) =
        Array2D.init 101 2 (fun i k -> if k = 0 then float (i - 50) else curve (float (i - 50)))

    Check.near 0.0 0.01 (Rivals.pearson 99 0 (along (~-)))
    Check.near 0.0 0.01 (Rivals.distanceCorrelation 99 0 (along (~-)))
    Assert.InRange(Rivals.pearson 99 0 (along (fun x -> x * x)), 0.9, 1.0)
    Check.near 0.0 0.01 (Rivals.distanceCorrelation 99 0 (along (fun x -> x * x)))

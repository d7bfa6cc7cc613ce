/// Each rule for unusual rows, on rows that are planted among uniform sources, which have no far rows of their own.
module WaveletIca.Properties.OutlierTests

open FsCheck
open FsCheck.Xunit
open global.Xunit
open WaveletIca.Core

/// The rows that are set aside, or the Amari error if none are, once `plant` has replaced the sources of `rows`.
let private judged (seed: int) (rows: int[]) (plant: Generator -> float[]) : Result<float, int[]> =
    let random = Generator seed
    let sources = Problems.sources (Array.create 3 "uniform") 4000 random

    for row in rows do
        sources[row, *] <- plant random

    let mixing = Problems.mixing 3 random
    let samples = Problems.mix mixing sources

    Mixtures.prepared samples (fun prepared ->
        let searcher = Schedule.searchOn Dependence.standard.Value

        let screening =
            Refinement.start (Matrix.identity 3)
            |> Schedule.solve searcher Mixtures.unwatched prepared.Small true
            |> Outliers.judge searcher Mixtures.unwatched prepared.Whitening prepared.Small prepared.Whole.Frame

        match screening with
        | KeepAll kept ->
            Ok(Amari.robustError (Matrix.multiply kept.Unmixing prepared.Whitening.Forward) samples mixing)
        | SetAside far -> Error far)

let private setAside (seed: int) (rows: int[]) (plant: Generator -> float[]) : int[] =
    match judged seed rows plant with
    | Ok _ -> [||]
    | Error far -> far

let private law (expected: int[] -> int[]) (rows: int -> int[]) (plant: Generator -> float[]) : Property =
    Generate.forAll Generate.seed (fun seed -> Assert.Equal<int>(expected (rows seed), setAside seed (rows seed) plant))

let private go: (int -> int[]) -> (Generator -> float[]) -> Property = law id

let private stay: (int -> int[]) -> (Generator -> float[]) -> Property =
    law (fun _ -> [||])

let private scattered (count: int) (seed: int) : int[] = Rows.spread seed 4000 count

let private inOneRun (count: int) (seed: int) : int[] = Array.init count ((+) (seed % 3000))

/// A row in which every source is large.
let private glitch (size: float) (random: Generator) : float[] =
    Array.init 3 (fun _ -> size * random.Sign() * (1.0 + random.Uniform()))

[<Property(MaxTest = 8)>]
let ``lone glitches go`` () : Property = go (scattered 6) (glitch 20.0)

[<Property(MaxTest = 8)>]
let ``rows as far out stay if one source made them`` () : Property =
    stay (scattered 6) (fun random -> [| (glitch 35.0 random)[0]; random.Uniform(); random.Uniform() |])

[<Property(MaxTest = 8)>]
let ``far rows in a run are an event, and stay`` () : Property = stay (inOneRun 20) (glitch 20.0)

[<Property(MaxTest = 8)>]
let ``a run goes if it would swamp the covariance`` () : Property = go (inOneRun 20) (glitch 1000.0)

[<Property(MaxTest = 8)>]
let ``far rows that are common are part of the data`` () : Property = stay (scattered 300) (glitch 20.0)

/// A standard error is 0.27 here. The rule lets the answer move by four, and the bulk's own may be off by two.
[<Property(MaxTest = 20)>]
let ``mild outliers go, unless they leave the answer as it was`` () : Property =
    let askew (random: Generator) : float[] =
        Array.map ((*) (random.Sign() * (1.0 + 0.3 * random.Uniform()))) [| 5.0; 2.5; 0.0 |]

    Generate.forAll Generate.seed (fun seed ->
        match judged seed (scattered 100 seed) askew with
        | Ok error -> Assert.InRange(error, 0.0, 1.6)
        | Error far -> Assert.Equal<int>(scattered 100 seed, far))

[<Property(MaxTest = 8)>]
let ``mild outliers stay if they lie along a source`` () : Property =
    stay (scattered 100) (fun random ->
        [|
            (glitch 4.5 random)[0]
            3.4 * random.Uniform() - 1.7
            3.4 * random.Uniform() - 1.7
        |])

[<Property(MaxTest = 8)>]
let ``padding goes, though it is not far out`` () : Property =
    go (inOneRun 600) (fun _ -> [| 1.0; 1.0; 1.0 |])

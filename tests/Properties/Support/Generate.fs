/// Generators made for this mathematics. FsCheck's own floats are too often NaN or extreme to say anything about it.
module internal WaveletIca.Properties.Generate

open FsCheck
open FsCheck.FSharp
open WaveletIca.Core

/// The property that `check` raises nothing on any generated value.
let forAll (values: Gen<'T>) (check: 'T -> unit) : Property = Prop.forAll (Arb.fromGen values) check

/// The same, where a failure is tried again on the `simpler` values of the one that failed.
let forAllShrinking (simpler: 'T -> 'T list) (values: Gen<'T>) (check: 'T -> unit) : Property =
    Prop.forAll (Arb.fromGenShrink (values, simpler >> Seq.ofList)) check

/// A square matrix without its first row and column, or without its last, while it is larger than `least`.
let corners (least: int) (a: float[,]) : float[,] list =
    let last = Matrix.rows a - 1

    if last < least then
        []
    else
        [ a[1.., 1..]; a[.. last - 1, .. last - 1] ]

let seed: Gen<int> = Gen.choose (0, 1_000_000)

/// Builds a value from a seeded generator, so that a failure replays.
let seeded (build: Generator -> 'T) : Gen<'T> = seed |> Gen.map (Generator >> build)

let between (low: float) (high: float) : Gen<float> =
    seeded (fun random -> low + (high - low) * random.Uniform())

/// The filter lengths of D2 to D20.
let taps: Gen<int> = Gen.elements [ 2..2..20 ]

let permutation (count: int) : Gen<int[]> =
    seeded (fun random -> random.Permutation count)

/// Standard normal entries.
let matrix (height: int) (width: int) : Gen<float[,]> =
    seeded (fun random -> Array2D.init height width (fun _ _ -> random.Normal()))

/// Entries uniform on (0, 1).
let unitCube (n: int) (d: int) : Gen<float[,]> =
    seeded (fun random -> Array2D.init n d (fun _ _ -> random.Uniform()))

/// A skew matrix whose entries have any size from 1e-8 to 10.
let skew (d: int) : Gen<float[,]> =
    Gen.map2 (fun power a -> Matrix.scale (10.0 ** power) (Rotation.skewPart a)) (between -8.0 1.0) (matrix d d)

let rotation (d: int) : Gen<float[,]> = seeded (Problems.rotation d)

/// A matrix with condition number at most 2.
let mixing (d: int) : Gen<float[,]> = seeded (Problems.mixing d)

/// The names of d laws, each far from Gaussian.
let laws (d: int) : Gen<string[]> =
    Gen.arrayOfLength d (Gen.elements [ "uniform"; "laplace"; "exponential"; "f"; "g"; "j" ])

/// n rows of d mixed sources of those laws.
let mixture (d: int) (n: int) : Gen<Problem> =
    Gen.map2 (fun laws seed -> Problems.problem laws n seed 0) (laws d) seed

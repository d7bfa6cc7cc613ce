/// Generators made for this mathematics. FsCheck's own floats are too often NaN or extreme to say anything about it.
module internal WaveletIca.Properties.Generate

open FsCheck
open FsCheck.FSharp
open WaveletIca.Core

/// The property that `check` raises nothing on any generated value.
let forAll (values: Gen<'T>) (check: 'T -> unit) : Property = Prop.forAll (Arb.fromGen values) check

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

/// n rows of d mixed sources, each far from Gaussian.
let mixture (d: int) (n: int) : Gen<Problem> =
    let laws =
        Gen.arrayOfLength d (Gen.elements [ "uniform"; "laplace"; "exponential"; "f"; "g"; "j" ])

    Gen.map2 (fun laws seed -> Problems.problem laws n seed 0) laws seed

module WaveletIca.Properties.RotationTests

open FsCheck.FSharp
open FsCheck.Xunit
open WaveletIca.Core

let private forAnySkew =
    Generate.forAllShrinking (Generate.corners 2) (Gen.choose (2, 12) |> Gen.bind Generate.skew)

[<Property(MaxTest = 200)>]
let ``expm of a skew matrix is a rotation`` () =
    forAnySkew (Rotation.expm >> Rotations.check)

[<Property(MaxTest = 200)>]
let ``expm of the negative is the inverse`` () =
    forAnySkew (fun a ->
        Matrix.multiply (Rotation.expm a) (Rotation.expm (Matrix.scale -1.0 a))
        |> Check.nearMatrix 1e-12 (Matrix.identity (Array2D.length1 a)))

[<Property(MaxTest = 200)>]
let ``expm turns a plane by its angle, at every size of angle`` () =
    Generate.forAll (Generate.between -8.0 1.0) (fun power ->
        let angle = 10.0 ** power

        let generator =
            array2D [ [ 0.0; 0.0; -angle ]; [ 0.0; 0.0; 0.0 ]; [ angle; 0.0; 0.0 ] ]

        Check.nearMatrix 4e-15 (Rotation.plane 3 0 2 angle) (Rotation.expm generator))

[<Property>]
let ``expm of a symmetric matrix exponentiates its eigenvalues`` () =
    Generate.forAll (Gen.zip (Generate.rotation 4) (Generate.matrix 1 4)) (fun (q, values) ->
        let withEigenvalues f =
            Matrix.multiply (Array2D.init 4 4 (fun i k -> q[k, i] * f values[0, k])) q

        Check.nearMatrix 1e-12 (withEigenvalues exp) (Rotation.expm (withEigenvalues id)))

[<Property>]
let ``two updates along one direction add their steps and stay in SO(d)`` () =
    Generate.forAll (Gen.zip (Generate.skew 5) (Generate.rotation 5)) (fun (direction, w) ->
        let twice = w |> Rotation.update 0.25 direction |> Rotation.update 0.5 direction
        Rotations.check twice
        Check.nearMatrix 1e-12 (Rotation.update 0.75 direction w) twice)

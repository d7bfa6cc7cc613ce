/// Two-sided comparisons that fail on NaN, and the seed of every property.
module internal WaveletIca.Properties.Check

open FsCheck.Xunit
open WaveletIca.Core

[<assembly: Properties(Replay = "1234,5679", MaxTest = 40, QuietOnSuccess = true)>]
do ()

let near tolerance (expected: float) (actual: float) =
    if not (abs (expected - actual) <= tolerance) then
        failwith $"expected {expected} within {tolerance}, got {actual}"

let nearMatrix tolerance (expected: float[,]) (actual: float[,]) =
    Xunit.Assert.Equal(Array2D.length1 expected, Array2D.length1 actual)
    Xunit.Assert.Equal(Array2D.length2 expected, Array2D.length2 actual)
    near tolerance 0.0 (Matrix.maxAbs (Matrix.addScaled expected -1.0 actual))

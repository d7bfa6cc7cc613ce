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
    Xunit.Assert.Equal((Matrix.rows expected, Matrix.columns expected), (Matrix.rows actual, Matrix.columns actual))
    near tolerance 0.0 (Matrix.maxAbs (Matrix.addScaled expected -1.0 actual))

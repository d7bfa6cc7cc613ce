/// Small cases for the d-dimensional contrast.
module internal WaveletIca.Properties.PaperCases

open FsCheck
open FsCheck.FSharp
open WaveletIca.Core
open WaveletIca.Core.Paper

let grid taps level periodised : Grid =
    {
        Taps = taps
        Level = level
        Periodised = periodised
    }

/// Any wavelet, level, precision and edge rule, in as many dimensions as keep a case quick.
let basisAndDimension: Gen<Basis * int> =
    gen {
        let! taps = Gen.oneof [ Generate.taps; Gen.elements [ 2; 4; 4; 6 ] ]

        let! d =
            Gen.choose (
                2,
                (if taps <= 4 then 5
                 elif taps <= 8 then 3
                 else 2)
            )

        let! level = Gen.choose (0, 12 / d)
        let! precision = Gen.choose (0, 11)
        let! periodised = Gen.elements [ true; false ]
        return Basis.create (grid taps level periodised) precision, d
    }

/// A basis and dependent samples for it.
let any: Gen<Basis * float[,]> =
    gen {
        let! basis, d = basisAndDimension
        let! n = Gen.choose (2, 120)
        let! problem = Generate.mixture d n
        return basis, problem.Samples
    }

/// The case with half of its rows, a channel fewer or a coarser level.
let simpler (basis: Basis, samples: float[,]) : (Basis * float[,]) list =
    let n, d = Matrix.rows samples, Matrix.columns samples

    [
        if n >= 4 then
            basis, samples[.. n / 2 - 1, *]
            basis, samples[n / 2 .., *]
        if d > 2 then
            basis, samples[*, 1..]
        if basis.Grid.Level > 0 then
            Basis.create
                { basis.Grid with
                    Level = basis.Grid.Level - 1
                }
                basis.Precision,
            samples
    ]

let contrast (form: Form) (basis: Basis) (points: Points) : float =
    Estimator.prepare form basis (points.Count, points.Dimension) Blocks.serial points

let forms: Form list = [ Form.Dense; Form.Sparse; Form.Kernel ]

/// Equal to rounding. A contrast is a difference of terms that are each about 2^(jd) at most.
let agree (basis: Basis) (d: int) (expected: float) (actual: float) : unit =
    Check.near (1e-12 * (expected + Basis.normalisation basis.Grid d)) expected actual

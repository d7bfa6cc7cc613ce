/// Single runs of the paper's experiments.
module internal WaveletIca.Core.Paper.Experiments

open WaveletIca.Core

/// The paper's printed contrasts are the true ones times this factor, (Σ φ(k)²)^−d.
val printedScale: taps: int -> d: int -> float

/// The mean contrast of n independent uniform points, to first order in 1/n.
val bias: level: int -> d: int -> n: int -> float

/// Tables 1 and 2: independent uniform samples, and the same turned by `angle` radians in every plane.
val slightlyTurned: d: int -> n: int -> angle: float -> seed: int -> Points * Points

/// The problem before it is mixed, from which the paper starts: whitening alone then turns the sources.
val unmixed: problem: Problem -> Problem

/// The Amari error of an unmixing. Cauchy sources have no variance, so they are scored at unit median deviation.
val error: problem: Problem -> unmixing: float[,] -> float

/// A descent whose answer is known, by iterate from the start.
type Trial =
    {
        Contrasts: float[]
        Errors: float[]
        /// Whether the end is lower than the rotation nearest to the true unmixing. If so, what error remains belongs
        /// to the contrast, and no better search would remove it.
        BelowTruth: bool
    }

/// Tables 3 to 5: whitening along the principal axes, then the joint method with D4 from there.
val descend: level: int -> precision: int -> iterations: int -> execution: Execution -> problem: Problem -> Trial

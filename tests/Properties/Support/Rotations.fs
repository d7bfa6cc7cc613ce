module internal WaveletIca.Properties.Rotations

open WaveletIca.Core

/// Fails unless the matrix is in SO(d), to rounding.
let check (w: float[,]) =
    Check.nearMatrix 1e-12 (Matrix.identity (Array2D.length1 w)) (Matrix.multiply w (Matrix.transpose w))
    Check.near 1e-12 1.0 (Matrix.determinant w)

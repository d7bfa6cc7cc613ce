namespace WaveletIca.Core

/// The score fitted at one level: ψ = Σ Splines_k B_k + Line ℓ.
type internal LevelFit =
    {
        Moments: BasisMoments
        Factors: Banded
        Splines: float[]
        Line: float
        /// E[ψ′].
        Slope: float
        /// E[ψ²] − 2 E[ψ′] on the sample: the squared error of ψ, less a constant. The true risk is 2 Noise higher.
        Risk: float
        /// The squared error that sampling puts into ψ, in all and spline by spline.
        Noise: float
        LocalNoise: float[]
    }

/// Score matching. The ψ = c′B nearest in mean square to the score −f′/f solves E[B B′] c = E[Ḃ], so no density is
/// ever estimated.
module internal Matching =

    /// Adds `weight` times the square of a difference stencil, at every place, to the matrix.
    let private penalise (matrix: Banded) (weight: float) (stencil: float[]) : unit =
        for p in 0 .. stencil.Length - 1 do
            for q in p .. stencil.Length - 1 do
                let term = weight * stencil[p] * stencil[q]

                for i in p .. matrix.Length / 4 - stencil.Length + p do
                    matrix[4 * i + q - p] <- matrix[4 * i + q - p] + term

    /// Solves the banded system, bordered by the line, through the line's Schur complement. A penalty on the bends
    /// of c, worth `stiffness` samples, keeps cells with few samples tame; smaller ones make the system definite.
    let fit (stiffness: float) (samples: float) (m: BasisMoments) : LevelFit =
        let factors = Array.copy m.Gram
        penalise factors (stiffness / samples) [| 1.0; -2.0; 1.0 |]
        penalise factors (Tuning.Scores.slopePenalty / samples) [| 1.0; -1.0 |]
        Banded.factor factors
        let c = Banded.solve factors m.Slope
        let v = Banded.solve factors m.WithLine

        let rest =
            m.LineSquare - Banded.dot v m.WithLine + Tuning.Scores.linePenalty / samples

        let line = (m.LineSlope - Banded.dot v m.Slope) / rest
        let local = Banded.diagonalOfSolve factors m.SlopeGram

        for i in 0 .. c.Length - 1 do
            c[i] <- c[i] - line * v[i]
            local[i] <- local[i] / samples

        let slope = Banded.dot c m.Slope + line * m.LineSlope

        let square =
            Banded.quadratic m.Gram c
            + line * (2.0 * Banded.dot c m.WithLine + line * m.LineSquare)

        let ofLine =
            (Banded.quadratic m.SlopeGram v - 2.0 * Banded.dot v m.SlopeWithLine
             + m.LineSlope)
            / rest

        {
            Moments = m
            Factors = factors
            Splines = c
            Line = line
            Slope = slope
            Risk = square - 2.0 * slope
            Noise = Array.sum local + ofLine / samples
            LocalNoise = local
        }

    /// The fits at levels 0 to `finest`, from the counts of that level's bins or of finer ones.
    let levels (stiffness: float) (finest: int) (counts: int[]) : LevelFit[] =
        let samples = float (Bins.total counts)
        let fits = Array.zeroCreate (finest + 1)
        fits[finest] <- fit stiffness samples (Bins.moments finest (Bins.merge finest counts))

        for level in finest - 1 .. -1 .. 0 do
            fits[level] <- fit stiffness samples (Bins.coarsen fits[level + 1].Moments)

        fits

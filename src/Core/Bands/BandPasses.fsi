namespace WaveletIca.Core

/// The bands' equations at one unmixing, as weighted sums over the coefficients y with scales σ.
type internal BandSums =
    {
        /// Σ ψ_i(y_i / σ_i) y_k / σ_i, which is 0 off the diagonal at a solution.
        Gradient: float[,]
        /// E[ψ′_i] Σ y_k² / σ_i²: how fast that grows with the weight of source k in source i.
        Curvature: float[,]
        /// The sums, over the tiles, of the square of a tile's part in entry (i, k) of the gradient,
        Squares: float[,]
        /// and of its product with the part in entry (k, i).
        Products: float[,]
        /// The geometric mean of the strips' misfits, each taken as no less than chance allows.
        Misfit: float
    }

/// The passes over the coefficients of one frame. Each also fits the scores of coefficient / scale for the next.
///
/// A strip's misfit is the mean χ² of its own equations, which is about 1 where one matrix unmixes it. A strip that
/// misfits, as one full of sensor noise does, is weighted down.
type internal BandPasses =
    /// With no scores to start from, it must be warmed first.
    new: scales: Scales * firstScores: Score[] -> BandPasses
    member Scales: Scales
    member Scores: Score[]

    /// Fits the blends and the scores at an unmixing.
    member Warm: unmixing: float[,] -> unit

    member Sums: unmixing: float[,] -> BandSums

    /// The sums at an unmixing near this one, and that unmixing: the latest, if they will do, which spares a pass.
    member Near: unmixing: float[,] -> float[,] * BandSums

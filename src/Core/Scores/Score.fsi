namespace WaveletIca.Core

/// An estimate of a source's score ψ = −f′/f: a cubic in each cell of the squashed x, plus Line × ℓ(x).
/// Values and derivatives are with respect to y.
type internal Score =
    {
        Placement: Placement
        Cells: int
        Cubics: float32[]
        Line: float
        /// E[ψ′] over the samples that it was fitted to.
        Slope: float
        /// The Fisher information E[ψ²], less the optimism of fitting and judging on the same samples.
        Information: float
        /// The negentropy times the number of samples. A few samples in a tail move it far less than the information.
        Evidence: float
    }

/// A score from nested spline spaces. Each level adds a detail to the one before. Details are shrunk by their share
/// of noise, first level by level and then place by place, which finds an edge or a spike too narrow to move a level.
module internal Score =

    /// The score of a source, from the counts of the bins of level `finest`.
    val fit: sources: int -> finest: int -> placement: Placement -> counts: int[] -> Score

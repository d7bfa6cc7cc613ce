/// The rows' own refinement, leaning a little on the bands. Where the model holds only roughly, a pair's Newton step is
/// not enough, and L-BFGS takes many; so the bands' view is held fixed as a quadratic, until the sources have moved.
module internal WaveletIca.Core.Leaning

/// The phase's equations with the bands' added, at `share` of what they would count for beside rows of this memory.
val onBands: bands: BandPasses -> share: float -> memory: float[,] -> phase: Phase -> Phase

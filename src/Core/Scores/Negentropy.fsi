/// How far a unit-variance signal is from Gaussian, in nats. Between whitened pairs the mutual information is a
/// constant less the two negentropies, so they can rank the turns that the contrast proposes. On few rows they rank
/// them better than the contrast itself, since two margins have less noise in them than a plane.
module internal WaveletIca.Core.Negentropy

/// The bins that the estimate works on.
[<Literal>]
val BinCount: int = 64

/// The negentropy times the number of samples, from a histogram in the usual placement, with BinCount bins or a
/// multiple of that.
val evidence: counts: int[] -> float

/// The same, from the bin of each sample.
val evidenceOfBins: bins: int[] -> count: int -> float

/// A bar that the evidence against Gaussianity stays under, among this many Gaussian sources. It rises with their
/// number because a fit picks the directions that look least Gaussian.
val chanceEvidence: sources: int -> float

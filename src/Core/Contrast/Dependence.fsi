/// The wavelet contrast of each pair of signals on a common scale. Under independence C_j has mean
/// tr(Σ_u) tr(Σ_v) / n and variance 2 ‖Σ_u‖² ‖Σ_v‖² / n², where Σ is the covariance of a signal's scaling functions;
/// and it is at most ‖Σ_u‖ ‖Σ_v‖. So the excess, (C_j − mean) / (‖Σ_u‖ ‖Σ_v‖), reads like a squared correlation.
module internal WaveletIca.Core.Dependence

/// The basis of every measure of dependence, and by default of the search.
val standard: Lazy<PairBasis>

/// An excess in standard deviations under independence.
val significance: count: int -> excess: float -> float

/// The excess of every pair of padded signals, with 0 on the diagonal.
val excess: space: Workspace -> placement: (int -> Placement) -> signals: float32[][] -> count: int -> float[,]

/// The excess of every pair of sources, for unit variance.
val ofUnitVariance: space: Workspace -> signals: float32[][] -> count: int -> float[,]

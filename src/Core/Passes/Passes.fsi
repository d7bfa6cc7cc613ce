namespace WaveletIca.Core

/// The passes over one frame. Each unmixes a tile and does all its work on it while it is in the cache, in single
/// precision; sums across tiles are in double precision.
type internal Passes =
    new: frame: Frame -> Passes
    member Frame: Frame

    /// The matrix of E[ψ_i(y_i) y_k] over each of several equal stretches of the rows: the fused pass.
    /// Stretches begin at multiples of `grain`, which is Tile.Step or Tile.Length.
    member Gradients: unmixing: float[,] * scores: Score[] * stretches: int * grain: int -> float[,][]

    /// The same over all the rows.
    member Gradient: unmixing: float[,] * scores: Score[] -> float[,]

    /// Each source's histogram. Rows in which all the other sources are silent say nothing about this one's mixing,
    /// yet a silence shared by all would put a spike in every density; so they are left out, unless few others remain.
    member Histograms: unmixing: float[,] * placements: Placement[] * bins: int -> int[][]

    /// Both in one pass, with the histograms placed as the scores are.
    member GradientAndHistograms: unmixing: float[,] * scores: Score[] * bins: int -> float[,] * int[][]

    /// How many rows `Signals` gives.
    member SignalRows: int

    /// The unmixed signals at evenly spaced rows, each padded with zeros.
    member Signals: unmixing: float[,] -> float32[][]

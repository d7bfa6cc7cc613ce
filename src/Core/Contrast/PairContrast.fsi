namespace WaveletIca.Core

/// A scaling function at one level on the squashed line, not periodised.
type internal PairBasis =
    new: taps: int * level: int * precision: int -> PairBasis
    member Width: int
    member Level: int
    member Precision: int
    member Table: float[]

    /// The number of translates that meet [0, 1].
    member Size: int

    /// The number of dyadic points in [0, 1).
    member Points: int

    member Vectorised: bool

    /// The table spread over 4 × 4 arrays, for the first signal and for the second. Empty unless Vectorised.
    member Down: float32[]

    member Across: float32[]

/// The wavelet contrast C_j = Σ (α_kl − α_k α_l)² of two squashed signals.
module internal PairContrast =

    /// Which of `points` equal steps the squashed a x + b y + c falls in, for padded signals.
    val points:
        width: Width ->
        points: int ->
        weights: struct (float * float * float) ->
        x: float32[] ->
        y: float32[] ->
        target: int[] ->
            unit

    val pointTwin: points: int -> value: float -> int

    /// The sums of φ_k(u) φ_l(v) over `count` samples, by rows: the scalar twin, which serves every wavelet.
    val jointTwin: basis: PairBasis -> u: int[] -> v: int[] -> count: int -> float[]

    /// The sums of φ_k(u) φ_l(v), by the quickest kernel that serves the basis.
    val joint: width: Width -> basis: PairBasis -> u: int[] -> v: int[] -> count: int -> float[]

    /// The covariances of φ_k(u) and φ_l(v): α_kl − α_k α_l, without the factor 2^j. The translates sum to one, so
    /// the marginals are the sums of the joint's rows and columns.
    val covariances: width: Width -> basis: PairBasis -> u: int[] -> v: int[] -> count: int -> float[,]

    /// C_j, from those covariances.
    val contrast: basis: PairBasis -> covariances: float[,] -> float

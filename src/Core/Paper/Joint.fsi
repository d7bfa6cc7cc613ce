namespace WaveletIca.Core.Paper

open WaveletIca.Core

type internal JointSettings =
    {
        /// The wavelet, by the length of its filter.
        Taps: int
        /// When absent, the resolution rule gives it from the smoothness.
        Level: int option
        Smoothness: float option
        Precision: int
        /// Further descents, from random rotations. The lowest contrast wins.
        Restarts: int
        Seed: int
        /// For each descent.
        MaxIterations: int
    }

/// The paper's method: steepest descent on SO(d) of the d-dimensional periodised contrast of whitened data in the
/// unit cube.
module internal Joint =

    val defaults: unit -> JointSettings

    /// The level that a fit of n rows in d dimensions uses.
    val level: settings: JointSettings -> n: int -> d: int -> int

    /// Refuses a fit that is past the limits. It needs only the shape, so it can come before any data is copied.
    val check: settings: JointSettings -> n: int -> d: int -> unit

    /// Descends from the identity, then from each restart, and gives the best descent. The rows of `white` are
    /// centred samples with identity covariance; the sources are white × Final.Rotationᵀ.
    val fit: settings: JointSettings -> execution: Execution -> white: float[,] -> Descent

/// The equations E[ψ_i(y_i) y_k] = 0, i ≠ k, for fixed scores and sources of unit variance. Near independence their
/// Hessian falls into one block for each pair of sources.
module internal WaveletIca.Core.Likelihood

/// The largest step that any pair asks for, in standard errors on so many rows. The weight is ½ on SO(d), where a pair
/// has one angle, and otherwise 1.
val residual: rows: int -> weight: float -> solve: (float[,] -> float[,]) -> gradient: float[,] -> float

/// The equations on SO(d), and their gradient at `unmixing`.
val orthogonal: passes: Passes -> scores: Score[] -> unmixing: float[,] -> Equations * float[,]

/// The same, from the matrix E[ψ y′] that a pass has given already.
val orthogonalFrom: passes: Passes -> scores: Score[] -> first: float[,] -> Equations * float[,]

/// The equations for any invertible matrix, and their gradient at `unmixing`. Exact whiteness would cost accuracy,
/// since the true sources are not exactly uncorrelated in a sample. Steps still go through expm: with I + E a long
/// turn between Gaussian sources would leave them correlated, and the next step would be longer still.
val free: passes: Passes -> scores: Score[] -> unmixing: float[,] -> Equations * float[,]

/// The free Newton step that each of several equal stretches of the rows asks for.
val stepsByStretch: passes: Passes -> scores: Score[] -> unmixing: float[,] -> stretches: int -> float[,][]

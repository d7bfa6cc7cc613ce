namespace WaveletIca.Core

/// A symmetric matrix with three diagonals on each side: entry (i, i + m) is at [4 i + m], and is 0 past the edge.
type internal Banded = float[]

/// The linear algebra of cubic B-splines, in time linear in their number.
module internal Banded =

    val dot: x: float[] -> y: float[] -> float

    /// A x.
    val multiply: a: Banded -> x: float[] -> float[]

    /// x′ A x.
    val quadratic: a: Banded -> x: float[] -> float

    /// Overwrites A with its factors L D L′: 1 / D on the diagonal and L′ beside it.
    val factor: a: Banded -> unit

    /// A⁻¹ b, from the factors.
    val solve: factors: Banded -> b: float[] -> float[]

    /// The diagonal of A⁻¹ B, from the factors of A. Takahashi's recurrence gives those diagonals of A⁻¹, last row first.
    val diagonalOfSolve: factors: Banded -> b: Banded -> float[]

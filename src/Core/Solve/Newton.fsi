namespace WaveletIca.Core

/// Why an iteration ended. The shell's StopReason has the same names and numbers.
type internal Ending =
    | Converged = 0
    | IterationLimit = 1
    | Stalled = 2

/// Equations G(W) = 0 that are the gradient of some loss under the moves W ← Move E W.
type internal Equations =
    {
        Gradient: float[,] -> float[,]
        /// An approximate inverse Hessian, applied to a gradient.
        Solve: float[,] -> float[,]
        Move: float[,] -> float[,] -> float[,]
        /// The longest step that each row may take: slopes alone cannot show that a step crossed a hill.
        Reach: float[]
        /// The size of the step that a gradient asks for, in standard errors.
        Residual: float[,] -> float
    }

/// A past step, and the change of gradient that it caused.
type internal Secant =
    {
        Step: float[,]
        Change: float[,]
        Curvature: float
    }

/// Where a descent stands.
type internal Iterate =
    {
        Point: float[,]
        Memory: Secant list
        Steps: int
        Residual: float
        Ending: Ending
    }

/// L-BFGS on top of an approximate Newton step, as in Picard (Ablin, Cardoso and Gramfort, 2018). Where the ICA
/// model holds the first step is exact; where it holds only roughly, the memory supplies the missing curvature.
/// The line search reads slopes alone, so the loss itself is never needed. Matrices are square.
module internal Newton =

    /// A step, shortened until every row is within its reach.
    val withinReach: equations: Equations -> wanted: float[,] -> float[,]

    /// The step that a gradient asks for, within reach.
    val step: equations: Equations -> memory: Secant list -> gradient: float[,] -> float[,]

    /// Descends from `start`, whose gradient is given, to a residual below `tolerance` or for `limit` steps.
    val descend:
        equations: Equations -> tolerance: float -> limit: int -> start: Iterate -> gradient: float[,] -> Iterate

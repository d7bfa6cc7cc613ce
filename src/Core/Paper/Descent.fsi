namespace WaveletIca.Core.Paper

/// A point on the way down, and the cost there.
type internal Waypoint = { Rotation: float[,]; Contrast: float }

[<RequireQualifiedAccess>]
type internal DescentStop =
    /// No line search lowers the cost any further.
    | Converged
    | IterationLimit

type internal Descent =
    {
        /// The start, then one entry for each step. The last is the answer.
        Trace: Waypoint[]
        Stop: DescentStop
    }

    member Final: Waypoint

/// Steepest descent on SO(d): W ← expm(−η ∇) W, with η from a line search. It knows nothing of wavelets.
module internal Descent =

    /// Descends from `start`. Each way of taking the gradient is used until it makes no progress, and then the next.
    /// `stepped` hears the number of steps made.
    val minimise:
        cost: (float[,] -> float) ->
        gradients: (float[,] -> float[,]) list ->
        maxIterations: int ->
        stepped: (int -> unit) ->
        start: float[,] ->
            Descent

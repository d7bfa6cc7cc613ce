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
        Pull: float[,] -> float
    }

/// A past step, and the change of gradient that it caused.
type internal Secant =
    {
        Step: float[,]
        Change: float[,]
        Curvature: float
    }

type internal Iterate =
    {
        Point: float[,]
        Memory: Secant list
        Steps: int
        Pull: float
        Ending: Ending
    }

/// L-BFGS on top of an approximate Newton step, as in Picard (Ablin, Cardoso and Gramfort, 2018). Where the ICA
/// model holds the first step is exact; where it holds only roughly, the memory supplies the missing curvature.
/// The line search reads slopes alone, so the loss itself is never needed.
module internal Newton =

    let private remembered: int = 7

    let rec private direction (solve: float[,] -> float[,]) (memory: Secant list) (gradient: float[,]) : float[,] =
        match memory with
        | [] -> solve gradient
        | latest :: older ->
            let along = Matrix.dot latest.Step gradient / latest.Curvature
            let rest = direction solve older (Matrix.addScaled gradient -along latest.Change)
            Matrix.addScaled rest (along - Matrix.dot latest.Change rest / latest.Curvature) latest.Step

    /// Shortens a step until the slope at its end is well below the descent at its start, which by the trapezoid
    /// rule means that the loss fell. Returns the step, the new point and its gradient.
    let rec private search
        (equations: Equations)
        (point: float[,])
        (gradient: float[,])
        (tries: int)
        (step: float[,])
        : (float[,] * float[,] * float[,]) option =
        let moved = equations.Move step point
        let next = equations.Gradient moved
        let before, after = Matrix.dot gradient step, Matrix.dot next step

        if after <= -0.6 * before then
            Some(step, moved, next)
        elif tries > 1 && after > 0.0 then
            search equations point gradient (tries - 1) (Matrix.scale (max 0.1 (before / (before - after))) step)
        else
            None

    /// Descends from `start`, whose gradient is given, until the pull is below `tolerance` or `limit` steps are made.
    let descend (equations: Equations) (tolerance: float) (limit: int) (start: Iterate) (gradient: float[,]) : Iterate =
        let ending (pull: float) : Ending =
            if pull < tolerance then
                Ending.Converged
            else
                Ending.IterationLimit

        let mutable state =
            { start with
                Steps = 0
                Ending = ending start.Pull
            }

        let mutable gradient = gradient

        while state.Ending = Ending.IterationLimit && state.Steps < limit do
            let wanted = direction equations.Solve state.Memory gradient

            let step =
                Matrix.scale
                    (-1.0
                     / max 1.0 (Array.max (Array.map2 (/) (Matrix.rowNorms wanted) equations.Reach)))
                    wanted

            match search equations state.Point gradient 8 step with
            | None when state.Memory.IsEmpty -> state <- { state with Ending = Ending.Stalled }
            | None -> state <- { state with Memory = [] }
            | Some(step, moved, next) ->
                let change = Matrix.addScaled next -1.0 gradient

                let secant =
                    {
                        Step = step
                        Change = change
                        Curvature = Matrix.dot step change
                    }

                let usable = secant.Curvature > -0.02 * Matrix.dot step gradient
                let pull = equations.Pull next
                gradient <- next

                state <-
                    {
                        Point = moved
                        Memory =
                            if usable then
                                List.truncate remembered (secant :: state.Memory)
                            else
                                state.Memory
                        Steps = state.Steps + 1
                        Pull = pull
                        Ending = ending pull
                    }

        state

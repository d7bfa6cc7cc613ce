namespace WaveletIca.Core

type internal Ending =
    | Converged = 0
    | IterationLimit = 1
    | Stalled = 2

type internal Equations =
    {
        Gradient: float[,] -> float[,]
        Solve: float[,] -> float[,]
        Move: float[,] -> float[,] -> float[,]
        Reach: float[]
        Residual: float[,] -> float
    }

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
        Residual: float
        Ending: Ending
    }

module internal Newton =

    let rec private direction (solve: float[,] -> float[,]) (memory: Secant list) (gradient: float[,]) : float[,] =
        match memory with
        | [] -> solve gradient
        | latest :: older ->
            let along = Matrix.dot latest.Step gradient / latest.Curvature
            let rest = direction solve older (Matrix.addScaled gradient -along latest.Change)
            Matrix.addScaled rest (along - Matrix.dot latest.Change rest / latest.Curvature) latest.Step

    let step (equations: Equations) (memory: Secant list) (gradient: float[,]) : float[,] =
        let wanted = direction equations.Solve memory gradient
        let excess = Array.max (Array.map2 (/) (Matrix.rowNorms wanted) equations.Reach)
        Matrix.scale (-1.0 / max 1.0 excess) wanted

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

        if after <= -Tuning.Steps.mostOvershoot * before then
            Some(step, moved, next)
        elif tries > 1 && after > 0.0 then
            search
                equations
                point
                gradient
                (tries - 1)
                (Matrix.scale (max Tuning.Steps.leastShortening (before / (before - after))) step)
        else
            None

    let descend (equations: Equations) (tolerance: float) (limit: int) (start: Iterate) (gradient: float[,]) : Iterate =
        let ending (residual: float) : Ending =
            if residual < tolerance then
                Ending.Converged
            else
                Ending.IterationLimit

        let mutable state =
            { start with
                Steps = 0
                Ending = ending start.Residual
            }

        let mutable gradient = gradient

        while state.Ending = Ending.IterationLimit && state.Steps < limit do
            match search equations state.Point gradient Tuning.Steps.tries (step equations state.Memory gradient) with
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

                let usable =
                    secant.Curvature > -Tuning.Steps.leastCurvature * Matrix.dot step gradient

                let residual = equations.Residual next
                gradient <- next

                state <-
                    {
                        Point = moved
                        Memory =
                            if usable then
                                List.truncate Tuning.Steps.remembered (secant :: state.Memory)
                            else
                                state.Memory
                        Steps = state.Steps + 1
                        Residual = residual
                        Ending = ending residual
                    }

        state

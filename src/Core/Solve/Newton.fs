namespace WaveletIca.Core

open System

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

    /// The two loops of L-BFGS. It overwrites `gradient`.
    let rec private direction (solve: float[,] -> float[,]) (memory: Secant list) (gradient: float[,]) : float[,] =
        match memory with
        | [] -> solve gradient
        | latest :: older ->
            let along = Matrix.dot latest.Step gradient / latest.Curvature
            Matrix.addInto gradient -along latest.Change
            let rest = direction solve older gradient
            Matrix.addInto rest (along - Matrix.dot latest.Change rest / latest.Curvature) latest.Step
            rest

    let withinReach (equations: Equations) (wanted: float[,]) : float[,] =
        Matrix.scale
            (1.0
             / max 1.0 (Array.max (Array.map2 (/) (Matrix.rowNorms wanted) equations.Reach)))
            wanted

    let step (equations: Equations) (memory: Secant list) (gradient: float[,]) : float[,] =
        withinReach equations (direction equations.Solve memory (Matrix.scale -1.0 gradient))

    /// A pair along which the loss curves `Stiffness` times as much as a step assumed. One huge row of a heavy-tailed
    /// source makes such a wall where it meets the edge of another source's density.
    type private Wall =
        {
            First: int
            Second: int
            Stiffness: float
        }

    /// The walls that a step ran into, given the gradients at its two ends.
    let private walls (step: float[,]) (gradient: float[,]) (next: float[,]) : Wall[] =
        Lanes.optimiseAtOnce ()
        let size = Matrix.rows step
        let usual = -Matrix.dot gradient step / float (size * (size - 1) / 2)
        let found = ResizeArray()

        for i in 0 .. size - 1 do
            for k in 0 .. i - 1 do
                let after = next[i, k] * step[i, k] + next[k, i] * step[k, i]

                if usual > 0.0 && after > Tuning.Steps.wall * usual then
                    let descent = -(gradient[i, k] * step[i, k] + gradient[k, i] * step[k, i])

                    if descent < after then
                        found.Add
                            {
                                First = i
                                Second = k
                                Stiffness = 1.0 + after / Math.Max(descent, usual)
                            }

        found.ToArray()

    /// The matrix with the two entries of each wall divided by a power of its stiffness.
    let private softened (power: float) (walls: Wall[]) (matrix: float[,]) : float[,] =
        let result = if walls.Length = 0 then matrix else Matrix.scale 1.0 matrix

        for {
                First = i
                Second = k
                Stiffness = stiffness
            } in walls do
            result[i, k] <- result[i, k] / stiffness ** power
            result[k, i] <- result[k, i] / stiffness ** power

        result

    /// The equations, told of the curvature at some walls. Otherwise a few pairs would shorten the steps of all.
    let private stiffened (walls: Wall[]) (equations: Equations) : Equations =
        { equations with
            Solve = equations.Solve >> softened 1.0 walls
            Residual = softened 0.5 walls >> equations.Residual
        }

    /// Shortens a step until the slope at its end is well below the descent at its start, which by the trapezoid
    /// rule means that the loss fell. Returns the step, the new point and its gradient, and the walls on the way.
    let rec private search
        (equations: Equations)
        (point: float[,])
        (gradient: float[,])
        (tries: int)
        (met: Wall[])
        (step: float[,])
        : (float[,] * float[,] * float[,] * Wall[]) option =
        let moved = equations.Move step point
        let next = equations.Gradient moved
        let before, after = Matrix.dot gradient step, Matrix.dot next step
        let fresh = walls step gradient next

        if after <= -Tuning.Steps.mostOvershoot * before then
            Some(step, moved, next, Array.append met fresh)
        elif tries > 1 && after > 0.0 then
            let shortOfWalls = softened 1.0 fresh step

            let shorter =
                if fresh.Length > 0 && Matrix.dot gradient shortOfWalls < 0.0 then
                    shortOfWalls
                else
                    Matrix.scale (max Tuning.Steps.leastShortening (before / (before - after))) step

            search equations point gradient (tries - 1) (Array.append met fresh) shorter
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
        let mutable equations = equations

        while state.Ending = Ending.IterationLimit && state.Steps < limit do
            match
                search equations state.Point gradient Tuning.Steps.tries [||] (step equations state.Memory gradient)
            with
            | None when state.Memory.IsEmpty -> state <- { state with Ending = Ending.Stalled }
            | None -> state <- { state with Memory = [] }
            | Some(step, moved, next, met) ->
                equations <- stiffened met equations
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

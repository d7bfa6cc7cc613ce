namespace WaveletIca.Core.Paper

open System
open WaveletIca.Core

type internal Waypoint = { Rotation: float[,]; Contrast: float }

[<RequireQualifiedAccess>]
type internal DescentStop =
    | Converged
    | IterationLimit

type internal Descent =
    {
        Trace: Waypoint[]
        Stop: DescentStop
    }

    member this.Final: Waypoint = this.Trace[this.Trace.Length - 1]

module internal Descent =

    /// A step that lowers the cost by less than this share of it is no progress.
    [<Literal>]
    let private Tolerance: float = 1e-3

    /// Golden sections after the scan, which leave a fiftieth of its bracket.
    [<Literal>]
    let private Narrowings: int = 8

    /// The angles that a line search tries first. An ICA contrast has period π/2 in a plane and is far from convex, so
    /// they cover the quarter turn evenly, after a geometric approach from zero.
    let private scan () : float[] =
        let step = Math.PI / 24.0

        Array.concat
            [
                [| 0.0 |]
                Array.init 5 (fun k -> step / pown 3.0 (5 - k))
                Array.init 12 (fun k -> step * float (k + 1))
            ]

    /// Golden-section search from a bracket whose middle is the best angle so far.
    [<TailCall>]
    let rec private narrow
        (cost: float -> float)
        (rounds: int)
        (low: float, high: float)
        (best: float, least: float)
        : float * float =
        if rounds = 0 then
            best, least
        else
            let far = if high - best > best - low then high else low
            let trial = best + 0.381966 * (far - best)
            let value = cost trial

            if value < least then
                narrow cost (rounds - 1) (min best far, max best far) (trial, value)
            else
                narrow cost (rounds - 1) (if trial > best then low, trial else trial, high) (best, least)

    /// The lowest point found on the geodesic against the gradient, which is `current` if none is lower.
    let private lineSearch (cost: float[,] -> float) (gradient: float[,]) (current: Waypoint) : Waypoint =
        let length = sqrt (Matrix.dot gradient gradient / 2.0)

        if length > 0.0 then
            let at (angle: float) : float[,] =
                Rotation.update (-angle / length) gradient current.Rotation

            let angles = scan ()

            let values =
                angles
                |> Array.map (fun angle -> if angle = 0.0 then current.Contrast else cost (at angle))

            let best = Array.IndexOf(values, Array.min values)

            if best = 0 then
                current
            else
                let bracket = angles[best - 1], angles[min (best + 1) (angles.Length - 1)]

                let angle, value =
                    narrow (at >> cost) Narrowings bracket (angles[best], values[best])

                {
                    Rotation = at angle
                    Contrast = value
                }
        else
            current

    let minimise
        (cost: float[,] -> float)
        (gradients: (float[,] -> float[,]) list)
        (maxIterations: int)
        (stepped: int -> unit)
        (start: float[,])
        : Descent =
        let trace =
            ResizeArray
                [
                    {
                        Rotation = start
                        Contrast = cost start
                    }
                ]

        let mutable remaining = gradients

        while not remaining.IsEmpty && trace.Count <= maxIterations do
            let current = trace[trace.Count - 1]
            let next = lineSearch cost (remaining.Head current.Rotation) current

            if next.Contrast < current.Contrast then
                trace.Add next
                stepped (trace.Count - 1)

            if not (next.Contrast < current.Contrast * (1.0 - Tolerance)) then
                remaining <- remaining.Tail

        {
            Trace = trace.ToArray()
            Stop =
                if remaining.IsEmpty then
                    DescentStop.Converged
                else
                    DescentStop.IterationLimit
        }

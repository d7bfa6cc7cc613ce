namespace WaveletIca.Core

type internal Estimate =
    {
        Unmixing: float[,]
        Scores: Score[]
        Steps: int
        Ending: Ending
    }

type internal Control =
    {
        Limit: int
        Observe: Estimate -> float -> unit
    }

type internal Phase =
    {
        Equations: Passes -> Score[] -> float[,] -> Equations * float[,]
        Finest: int
        Follow: bool
        Rounds: int
        StepsPerRound: int
        Settled: Score[] list -> float
        Tolerance: float
    }

module internal Refinement =

    let finestFor (frame: Frame) : int =
        let most =
            if frame.Size > Tuning.Scores.mostSourcesAtFinest then
                Bins.FinestLevel - 1
            else
                Bins.FinestLevel

        System.Math.Clamp(
            int (System.Math.Log2(float frame.Count) - Tuning.Scores.rowsPerCellLog2),
            Tuning.Scores.leastFinest,
            most
        )

    let start (unmixing: float[,]) : Estimate =
        {
            Unmixing = unmixing
            Scores = [||]
            Steps = 0
            Ending = Ending.IterationLimit
        }

    let fit (passes: Passes) (finest: int) (placements: Placement[]) (histograms: int[][]) : Score[] =
        let size = passes.Frame.Size

        Blocks.map
            (passes.Frame.Space.For(int64 size * Tuning.Work.valuesPerBin * int64 (Bins.count finest)))
            size
            (fun i -> Score.fit size finest placements[i] histograms[i])

    let scores (passes: Passes) (finest: int) (follow: bool) (previous: Score[]) (unmixing: float[,]) : Score[] =
        let size = passes.Frame.Size

        let rec count (tries: int) (placements: Placement[]) : Placement[] * int[][] =
            let histograms = passes.Histograms(unmixing, placements, Bins.count finest)

            let better =
                if tries > 1 then
                    Array.map2 Bins.replace histograms placements
                else
                    [||]

            if Array.forall Option.isNone better then
                placements, histograms
            else
                count (tries - 1) (Array.map2 Option.defaultValue placements better)

        let placements, histograms =
            Array.init size (fun i ->
                if previous.Length = 0 then
                    Bins.usual ()
                else
                    previous[i].Placement)
            |> count (if follow then Tuning.Scores.placingPasses else 1)

        fit passes finest placements histograms

    let run (control: Control) (passes: Passes) (phase: Phase) (estimate: Estimate) : Estimate =
        let rec round (earlier: Score[] list) (memory: Secant list) (estimate: Estimate) : Estimate =
            let unmixing = passes.Frame.Enter estimate.Unmixing
            let fitted = scores passes phase.Finest phase.Follow estimate.Scores unmixing
            let equations, gradient = phase.Equations passes fitted unmixing
            let residual = equations.Residual gradient

            let number, bar = earlier.Length, phase.Settled(fitted :: earlier)

            let settled = residual < bar * (1.0 + Tuning.Rounds.leniency * float number)

            let closest = min phase.Tolerance bar

            let tolerance =
                if settled then
                    phase.Tolerance
                else
                    max closest (Tuning.Rounds.reduction * residual)

            let left = control.Limit - estimate.Steps

            let here =
                {
                    Point = unmixing
                    Memory = memory
                    Steps = 0
                    Residual = residual
                    Ending = Ending.IterationLimit
                }

            let most =
                phase.StepsPerRound * (if settled then Tuning.Rounds.lastRoundFactor else 1)

            let reached = Newton.descend equations tolerance (min left most) here gradient

            let next =
                {
                    Unmixing = passes.Frame.Leave reached.Point
                    Scores = fitted
                    Steps = estimate.Steps + reached.Steps
                    Ending =
                        if settled || reached.Ending = Ending.Stalled then
                            reached.Ending
                        else
                            Ending.IterationLimit
                }

            control.Observe next residual

            if
                next.Ending = Ending.Converged
                || number + 1 >= phase.Rounds
                || reached.Steps = 0
            then
                next
            else
                round
                    (fitted :: earlier)
                    (if reached.Steps > Tuning.Rounds.stepsWithoutMemory then
                         reached.Memory
                     else
                         [])
                    next

        round [] [] estimate

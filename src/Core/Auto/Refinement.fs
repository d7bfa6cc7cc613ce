namespace WaveletIca.Core

/// Where a fit stands. Unmixing acts on the whole recording's whitened rows, whichever stage is in hand.
type internal Estimate =
    {
        Unmixing: float[,]
        Scores: Score[]
        Steps: int
        Ending: Ending
    }

/// What every refinement of one fit shares.
type internal Supervision =
    {
        /// The basis of the search. Only a benchmark of the refinement alone leaves it out.
        Basis: PairBasis option
        /// The most steps that an estimate may take in all.
        Limit: int
        /// Sees the estimate after each round, and the pull that the round began with.
        Observe: Estimate -> float -> unit
    }

/// How far one refinement goes.
type internal Effort =
    {
        Equations: Passes -> Score[] -> float[,] -> Equations * float[,]
        Finest: int
        /// Whether scores follow their sources' centre and scale. On SO(d) they do not: a score that narrows onto a
        /// spike asks for more than a white matrix can give.
        Follow: bool
        Rounds: int
        StepsPerRound: int
        /// It ends once fresh scores pull by less than this many standard errors, or a little more in later rounds,
        Settled: Score[] -> float
        /// and then descends until the pull is below this.
        Tolerance: float
    }

/// Rounds of: estimate every source's score, then solve the likelihood equations for those scores.
module internal Refinement =

    /// The finest level worth trying: a few rows to a cell, and histograms that stay in the cache.
    let finestFor (stage: Stage) : int =
        let most =
            if stage.Size > 16 then
                Bins.FinestLevel - 1
            else
                Bins.FinestLevel

        System.Math.Clamp(int (System.Math.Log2(float stage.Count) - 1.5), 3, most)

    let start (unmixing: float[,]) : Estimate =
        {
            Unmixing = unmixing
            Scores = [||]
            Steps = 0
            Ending = Ending.IterationLimit
        }

    /// Fresh scores at a stage's own `unmixing`, placed at first as the `previous` ones were, if there are any.
    let scores (passes: Passes) (finest: int) (follow: bool) (previous: Score[]) (unmixing: float[,]) : Score[] =
        let size = passes.Stage.Size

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
            |> count (if follow then 3 else 1)

        Blocks.map (passes.Stage.Space.For(int64 size * 4L * int64 (Bins.count finest))) size (fun i ->
            Score.fit size finest placements[i] histograms[i])

    /// Refines until settled, or until the rounds or the steps run out.
    let run (supervision: Supervision) (passes: Passes) (effort: Effort) (estimate: Estimate) : Estimate =
        let rec round (number: int) (memory: Secant list) (estimate: Estimate) : Estimate =
            let unmixing = passes.Stage.Enter estimate.Unmixing
            let fitted = scores passes effort.Finest effort.Follow estimate.Scores unmixing
            let equations, gradient = effort.Equations passes fitted unmixing
            let pull = equations.Pull gradient
            let settled = pull < effort.Settled fitted * (1.0 + 0.5 * float number)

            let closest = min effort.Tolerance (effort.Settled fitted)

            let tolerance =
                if settled then
                    effort.Tolerance
                else
                    max closest (0.2 * pull)

            let limit =
                min (supervision.Limit - estimate.Steps) (effort.StepsPerRound * (if settled then 4 else 1))

            let here =
                {
                    Point = unmixing
                    Memory = memory
                    Steps = 0
                    Pull = pull
                    Ending = Ending.IterationLimit
                }

            let reached = Newton.descend equations tolerance limit here gradient

            let next =
                {
                    Unmixing = passes.Stage.Leave reached.Point
                    Scores = fitted
                    Steps = estimate.Steps + reached.Steps
                    Ending =
                        if settled || reached.Ending = Ending.Stalled then
                            reached.Ending
                        else
                            Ending.IterationLimit
                }

            supervision.Observe next pull

            if
                next.Ending = Ending.Converged
                || number + 1 >= effort.Rounds
                || reached.Steps = 0
            then
                next
            else
                // The memory pays only where one Newton step was not enough.
                round (number + 1) (if reached.Steps > 2 then reached.Memory else []) next

        round 0 [] estimate

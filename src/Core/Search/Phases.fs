/// The phases of the default method's refinement, from the first to the last.
module internal WaveletIca.Core.Phases

/// The sources that look no less Gaussian than a fit could make pure noise look.
let weak (scores: Score[]) : int[] =
    let bar = Tuning.Phases.weakEvidence * Negentropy.chanceEvidence scores.Length
    Array.init scores.Length id |> Array.filter (fun i -> scores[i].Evidence < bar)

/// Whether two or more sources are weak. One alone is found by elimination.
let unresolved (scores: Score[]) : bool = (weak scores).Length > 1

/// Whether the sources hold no more evidence than they did some rounds ago, given their scores, latest first.
/// Where the model holds only roughly, as in EEG, steps never become small, but they stop gaining.
let fruitless (rounds: int) (history: Score[] list) : bool =
    match List.tryItem rounds history with
    | Some before -> Array.sumBy _.Evidence history.Head <= Array.sumBy _.Evidence before
    | None -> false

/// Smooth scores on SO(d), which move boldly from any start. With many sources the weak ones emerge only after many
/// small steps across flat ground, so this goes on while any are unresolved and the steps bear fruit.
let coarse (size: int) : Phase =
    {
        Equations = Likelihood.orthogonal
        Follow = false
        Finest = Tuning.Phases.coarseLevel
        Rounds = Tuning.Phases.coarseRounds + size
        StepsPerRound = Tuning.Phases.stepsOnRotations
        Settled =
            fun history ->
                if unresolved history.Head && not (fruitless Tuning.Phases.patience history) then
                    Tuning.Phases.unresolvedResidual
                else
                    Tuning.Phases.looseResidual
        Tolerance = Tuning.Phases.looseResidual
    }

/// Still on SO(d), with scores that can show several modes. The search runs between two of these.
let onRotations () : Phase =
    { coarse 0 with
        Finest = Tuning.Phases.middleLevel
        Rounds = Tuning.Phases.middleRounds
        Settled = (fun _ -> Tuning.Phases.middleResidual)
        Tolerance = Tuning.Phases.middleResidual
    }

/// Off SO(d) while the scores are still smooth. Fine scores would resolve the clusters that a slight mixing makes of
/// a discrete source, and then hold it where it is.
let offRotations () : Phase =
    { onRotations () with
        Equations = Likelihood.free
        StepsPerRound = Tuning.Phases.stepsOffRotations
    }

/// The phase whose end is the answer.
let final (frame: Frame) : Phase =
    {
        Equations = Likelihood.free
        Follow = true
        Finest = Refinement.finestFor frame
        Rounds = Tuning.Phases.finalRounds
        StepsPerRound = Tuning.Phases.finalSteps
        Settled =
            fun history ->
                if unresolved history.Head then
                    Tuning.Phases.finalUnresolved
                else
                    Tuning.Phases.finalResidual
                    + Tuning.Phases.finalResidualPerLog * log (float frame.Size)
        Tolerance = Tuning.Phases.finalTolerance
    }

/// The same, on a sample whose noise more rows will remove.
let rough (frame: Frame) : Phase =
    { final frame with
        Rounds = Tuning.Phases.roughRounds
        Settled = fun _ -> Tuning.Phases.looseResidual
        Tolerance = Tuning.Phases.middleResidual
    }

/// Loosens a phase among many sources.
let amongMany (frame: Frame) (phase: Phase) : Phase =
    let slack =
        max 1.0 (float frame.Size / Tuning.Phases.manySources)
        ** Tuning.Phases.slackPower

    { phase with
        Settled = phase.Settled >> (*) slack
        Tolerance = min (Tuning.Phases.looseResidual + phase.Tolerance) (slack * phase.Tolerance)
    }

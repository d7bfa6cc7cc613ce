/// The order in which the default method searches and refines.
module internal WaveletIca.Core.Schedule

let private coarse () : Effort =
    {
        Equations = Likelihood.orthogonal
        Finest = int (Tune.get "CFIN" 1.0)
        Rounds = int (Tune.get "CROUNDS" 20.0)
        StepsPerRound = int (Tune.get "CSTEPS" 2.0)
        Settled = Tune.get "CSET" 1.0
        Tolerance = Tune.get "CSET" 1.0
    }

let private onRotations (rows: int) : Effort =
    { coarse () with
        Finest = min (int (Tune.get "OFIN" 4.0)) (Refinement.finestFor rows)
        Rounds = int (Tune.get "OROUNDS" 8.0)
        Settled = Tune.get "OSET" 0.5
        Tolerance = Tune.get "OSET" 0.5
    }

/// The refinement whose end is the answer.
let private final (rows: int) : Effort =
    {
        Equations = Likelihood.free
        Finest = Refinement.finestFor rows
        Rounds = 60
        StepsPerRound = int (Tune.get "FSTEPS" 12.0)
        Settled = Tune.get "FSET" 0.3
        Tolerance = Tune.get "FTOL" 0.05
    }

/// The same, on a sample whose noise a later stage will remove.
let private rough (rows: int) : Effort =
    { final rows with
        Rounds = int (Tune.get "RROUNDS" 6.0)
        Settled = 1.0
        Tolerance = 0.5
    }

/// Searches and refines by turns, until the search leaves the refinement's answer alone.
let private alternate
    (passes: Passes)
    (basis: PairBasis)
    (refine: Estimate -> Estimate)
    (refined: bool)
    (start: Estimate)
    : Estimate =
    let scan =
        {
            Basis = basis
            Gain = Tune.get "GAIN" 0.3
            Halvings = 0
            MostSweeps = 8
            Screen = passes.Stage.Size > int (Tune.get "SCREEND" 2.0)
        }

    let rec go (turn: int) (estimate: Estimate) : Estimate =
        let searched = Search.run passes scan estimate.Unmixing

        if searched.Turns = 0 && (refined || turn > 0) then
            estimate
        else
            let next =
                refine
                    { estimate with
                        Unmixing = searched.Turned
                    }

            if turn = 2 then next else go (turn + 1) next

    go 0 start

/// The last refinement on a stage: to full accuracy if its rows are all the rows.
let finish (supervision: Supervision) (passes: Passes) (allRows: bool) (estimate: Estimate) : Estimate =
    Refinement.run supervision passes ((if allRows then final else rough) passes.Stage.Count) estimate

/// From any start: a coarse refinement, then search and refinement on SO(d), then the free refinement.
let solve (supervision: Supervision) (basis: PairBasis) (passes: Passes) (allRows: bool) (start: Estimate) : Estimate =
    let stage = passes.Stage

    { start with
        Unmixing = stage.Leave(Matrix.nearestOrthogonal (stage.Enter start.Unmixing))
        Scores = [||]
    }
    |> Refinement.run supervision passes (coarse ())
    |> alternate passes basis (Refinement.run supervision passes (onRotations stage.Count)) false
    |> finish supervision passes allRows

/// From the answer on fewer rows. More rows can show a dependence that fewer hid, so the search runs again.
let extend (supervision: Supervision) (basis: PairBasis) (passes: Passes) (allRows: bool) (start: Estimate) : Estimate =
    let refine = finish supervision passes allRows
    alternate passes basis refine true (refine start)

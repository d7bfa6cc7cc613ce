/// The order in which the default method searches and refines.
module internal WaveletIca.Core.Schedule

/// The sources that look no less Gaussian than a fit could make pure noise look.
let private weak (scores: Score[]) : int[] =
    let bar = 1.5 * Trust.chanceEvidence scores.Length
    Array.init scores.Length id |> Array.filter (fun i -> scores[i].Evidence < bar)

let private unresolved (scores: Score[]) : bool = (weak scores).Length > 1

/// Smooth scores on SO(d), which move boldly from any start. With many sources the weak ones emerge only after a
/// long drift across flat ground, so this goes on while any are unresolved.
let private coarse (size: int) : Effort =
    {
        Equations = Likelihood.orthogonal
        Follow = false
        Finest = 1
        Rounds = 15 + size
        StepsPerRound = 2
        Settled = fun scores -> if unresolved scores then 0.02 else 1.0
        Tolerance = 1.0
    }

/// Among many sources the strong ones emerge first. The drift goes on without them, in the subspace of the rest,
/// where a pass is cheaper and the same rows say more. The unmixing is orthogonal on this stage. `release` frees
/// the stage's buffers when it is done with, so that those of nested subspaces do not pile up.
let rec private peel (supervision: Supervision) (passes: Passes) (release: unit -> unit) (start: Estimate) : Estimate =
    let stage = passes.Stage

    // The line search would cost a third pass a round, and these short steps on smooth scores pass it anyway.
    let unsearched (passes: Passes) (scores: Score[]) (unmixing: float[,]) : Equations * float[,] =
        let equations, gradient = Likelihood.orthogonal passes scores unmixing

        { equations with
            Gradient = fun _ -> Matrix.zero stage.Size stage.Size
        },
        gradient

    let bout =
        { coarse stage.Size with
            Equations = unsearched
            Rounds = 4
            StepsPerRound = 1
        }

    let rec drift (bouts: int) (estimate: Estimate) : Estimate =
        let next = Refinement.run supervision passes bout estimate
        let worthNarrowing = 8 * (weak next.Scores).Length <= 7 * stage.Size

        if bouts = 1 || worthNarrowing || next.Ending <> Ending.IterationLimit then
            next
        else
            drift (bouts - 1) next

    let reached = if stage.Size > 40 then drift 20 start else start
    let left = weak reached.Scores

    if left.Length < 2 || left.Length = stage.Size then
        if stage.Size > 40 then
            reached
        else
            Refinement.run supervision passes (coarse stage.Size) reached
    else
        let rowsOf (matrix: float[,]) : float[,] =
            Matrix.init left.Length (Matrix.columns matrix) (fun i k -> matrix[left[i], k])

        use space =
            new Workspace(stage.Space.Execution, stage.Space.Width, stage.Rows.Channels)

        let inner = Passes(stage.Within(space, rowsOf (stage.Enter reached.Unmixing)))
        release ()

        let merged (part: Estimate) : Estimate =
            let whole = reached.Unmixing.Clone() :?> float[,]
            left |> Array.iteri (fun i row -> whole[row, *] <- part.Unmixing[i, *])

            { part with
                Unmixing = whole
                Scores = [||]
            }

        { reached with
            Unmixing = rowsOf reached.Unmixing
            Scores = [||]
        }
        |> peel
            { supervision with
                Observe = merged >> supervision.Observe
            }
            inner
            (space :> System.IDisposable).Dispose
        |> merged

let private onRotations () : Effort =
    { coarse 0 with
        Finest = 3
        Rounds = 8
        Settled = (fun _ -> 0.5)
        Tolerance = 0.5
    }

/// Loosens an effort beyond 32 sources. The pull is that of the worst pair, and of very many pairs a few always lag
/// long after the rest have settled.
let private amongMany (stage: Stage) (effort: Effort) : Effort =
    let slack = max 1.0 (float stage.Size / 32.0) ** 0.75

    { effort with
        Settled = effort.Settled >> (*) slack
        Tolerance = min (1.0 + effort.Tolerance) (slack * effort.Tolerance)
    }

/// Off SO(d) while the scores are still smooth. Fine scores would resolve the clusters that a slight mixing makes of
/// a discrete source, and then hold it where it is.
let private released () : Effort =
    { onRotations () with
        Equations = Likelihood.free
        StepsPerRound = 4
    }

/// The refinement whose end is the answer.
let private final (stage: Stage) : Effort =
    {
        Equations = Likelihood.free
        Follow = true
        Finest = Refinement.finestFor stage
        Rounds = 60
        StepsPerRound = 12
        // The pull is the largest over all pairs, so the same noise makes more of it among more sources.
        Settled = fun _ -> 0.4 + 0.3 * log (float stage.Size)
        Tolerance = 0.1
    }

/// The same, on a sample whose noise a later stage will remove.
let private rough (stage: Stage) : Effort =
    { final stage with
        Rounds = 6
        Settled = fun _ -> 1.0
        Tolerance = 0.5
    }

let private search (supervision: Supervision) (passes: Passes) (estimate: Estimate) : Estimate option =
    supervision.Basis
    |> Option.map (fun basis ->
        Search.run
            passes
            {
                Basis = basis
                Choice = BestMinimum
                MostSweeps = 8
            }
            estimate.Unmixing)
    |> Option.filter (fun searched -> searched.Turns > 0)
    |> Option.map (fun searched ->
        { estimate with
            Unmixing = searched.Turned
        })

/// Searches and refines by turns, until the search leaves the refinement's answer alone.
let rec private alternate
    (turns: int)
    (search: Estimate -> Estimate option)
    (refine: Estimate -> Estimate)
    (estimate: Estimate)
    : Estimate =
    match if turns > 0 then search estimate else None with
    | None -> estimate
    | Some turned -> alternate (turns - 1) search refine (refine turned)

/// The last refinement on a stage: to full accuracy if its rows are all the rows.
let finish (supervision: Supervision) (passes: Passes) (allRows: bool) (estimate: Estimate) : Estimate =
    Refinement.run
        supervision
        passes
        ((if allRows then final else rough) passes.Stage |> amongMany passes.Stage)
        estimate

/// Refinement and search by turns on SO(d), then off it.
let private rotate
    (supervision: Supervision)
    (passes: Passes)
    (searches: int)
    (afresh: bool)
    (start: Estimate)
    : Estimate =
    let stage = passes.Stage
    let refine = Refinement.run supervision passes

    { start with
        Unmixing = stage.Leave(Matrix.nearestOrthogonal (stage.Enter start.Unmixing))
        Scores = [||]
    }
    |> (if afresh && stage.Size > 40 then
            peel supervision passes ignore
        else
            id)
    |> (if afresh then refine (coarse (min 40 stage.Size)) else id)
    |> refine (onRotations ())
    |> alternate searches (search supervision passes) (refine (onRotations ()))
    |> refine (amongMany stage (released ()))

/// From any start; the coarse refinement is spared if the start has scores, and so has been refined before.
let solve (supervision: Supervision) (passes: Passes) (allRows: bool) (start: Estimate) : Estimate =
    rotate supervision passes 3 (start.Scores.Length = 0) start
    |> finish supervision passes allRows

/// From the answer on fewer rows. A weak source that those rows placed rightly stands out on more of them; if some
/// still do not, the search runs again.
let extend (supervision: Supervision) (passes: Passes) (allRows: bool) (start: Estimate) : Estimate =
    let stillUnresolved () : bool =
        unresolved (Refinement.scores passes 1 false [||] (passes.Stage.Enter start.Unmixing))

    (if unresolved start.Scores && stillUnresolved () then
         rotate supervision passes 1 true start
     else
         start)
    |> finish supervision passes allRows

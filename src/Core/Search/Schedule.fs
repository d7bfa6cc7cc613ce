module internal WaveletIca.Core.Schedule

type Searcher = Passes -> float[,] -> float[,] option

let searchOn (basis: PairBasis) (passes: Passes) (unmixing: float[,]) : float[,] option =
    let scan =
        {
            Basis = basis
            Choice = BestMinimum
            MostSweeps = Tuning.Search.sweeps
        }

    let searched = Search.run passes scan unmixing
    if searched.Turns > 0 then Some searched.Turned else None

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

let finish (control: Control) (passes: Passes) (allRows: bool) (estimate: Estimate) : Estimate =
    Refinement.run
        control
        passes
        ((if allRows then Phases.final else Phases.rough) passes.Frame
         |> Phases.amongMany passes.Frame)
        estimate

/// Refinement and search by turns on SO(d), then off it. With `drift`, the most steps in one subspace, the coarse
/// phase comes first.
let private rotate
    (searcher: Searcher)
    (control: Control)
    (passes: Passes)
    (searches: int)
    (drift: int option)
    (start: Estimate)
    : Estimate =
    let frame = passes.Frame
    let refine = Phases.amongMany frame >> Refinement.run control passes

    let search (estimate: Estimate) : Estimate option =
        searcher passes estimate.Unmixing
        |> Option.map (fun turned -> { estimate with Unmixing = turned })

    { start with
        Unmixing = frame.Leave(Matrix.nearestOrthogonal (frame.Enter start.Unmixing))
        Scores = [||]
    }
    |> (match drift with
        | None -> id
        | Some most when frame.Size > Tuning.Phases.mostWithoutDrift -> WeakSources.drawOut most control passes
        | Some _ -> refine (Phases.coarse frame.Size))
    |> refine (Phases.onRotations ())
    |> alternate searches search (refine (Phases.onRotations ()))
    |> refine (Phases.offRotations ())

let solve (searcher: Searcher) (control: Control) (passes: Passes) (allRows: bool) (start: Estimate) : Estimate =
    let drift =
        if start.Scores.Length > 0 then None
        elif allRows then Some Tuning.Phases.mostDrift
        else Some Tuning.Phases.mostDriftOnSample

    rotate searcher control passes Tuning.Search.alternations drift start
    |> finish control passes allRows

let extend (searcher: Searcher) (control: Control) (passes: Passes) (allRows: bool) (start: Estimate) : Estimate =
    let stillUnresolved () : bool =
        Phases.unresolved (
            Refinement.scores passes Tuning.Phases.coarseLevel false [||] (passes.Frame.Enter start.Unmixing)
        )

    (if Phases.unresolved start.Scores && stillUnresolved () then
         rotate searcher control passes 1 (Some Tuning.Phases.mostDrift) start
     else
         start)
    |> finish control passes allRows

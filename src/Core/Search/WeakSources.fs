/// Among many sources the strong ones emerge first. The coarse phase goes on without them, in the subspace of the
/// weak ones, where a pass is cheaper and the same rows say more.
module internal WaveletIca.Core.WeakSources

/// The sources that are weak, or that the last step made much stronger. One left behind half way out would have to be
/// finished among all the sources, where steps cost the most.
let private unfinished (before: Score[]) (now: Score[]) : int[] =
    let weak = Phases.weak now

    Array.init now.Length id
    |> Array.filter (fun i ->
        now[i].Evidence > (1.0 + Tuning.Phases.emerging) * before[i].Evidence
        || Array.contains i weak)

let private worthNarrowing (size: int) (left: int[]) : bool =
    float left.Length <= Tuning.Phases.worthNarrowing * float size

/// Steps on smooth scores, until enough sources have emerged to make the subspace of the rest worth a frame, or none
/// will. A step takes one pass: it has no line search, and its scores come from the pass before. On flat ground
/// successive steps point the same way, so each carries on a share of the last. Returns the unfinished sources too.
let private drift (most: int) (control: Control) (passes: Passes) (start: Estimate) : Estimate * int[] =
    let frame, level = passes.Frame, Tuning.Phases.coarseLevel

    let rec go (history: Score[] list) (last: float[,]) (unmixing: float[,]) (steps: int) : Estimate * int[] =
        let scores = history.Head

        let moments, histograms =
            passes.GradientAndHistograms(unmixing, scores, Bins.count level)

        let equations, gradient = Likelihood.orthogonalFrom passes scores moments

        let step =
            Newton.withinReach
                equations
                (Matrix.addScaled (Newton.step equations [] gradient) Tuning.Phases.momentum last)

        let moved = equations.Move step unmixing
        let fresh = Refinement.fit passes level (scores |> Array.map _.Placement) histograms
        let taken, left = steps - start.Steps + 1, unfinished scores fresh

        let reached =
            { Refinement.start (frame.Leave moved) with
                Scores = fresh
                Steps = steps + 1
            }

        control.Observe reached (equations.Residual gradient)

        if
            (taken >= Tuning.Phases.leastDrift && worthNarrowing frame.Size left)
            || Phases.fruitless (frame.Size / Tuning.Phases.sourcesPerPatience) (fresh :: history)
            || taken >= most
            || reached.Steps >= control.Limit
        then
            reached, left
        else
            go (fresh :: history) step moved reached.Steps

    let unmixing = frame.Enter start.Unmixing
    let scores = Refinement.scores passes level false [||] unmixing

    if start.Steps >= control.Limit then
        { start with Scores = scores }, [||]
    else
        go [ scores ] (Matrix.zero frame.Size frame.Size) unmixing start.Steps

/// `release` frees the frame's buffers when it is done with, so that those of nested subspaces do not pile up.
let rec private narrow
    (most: int)
    (control: Control)
    (passes: Passes)
    (release: unit -> unit)
    (start: Estimate)
    : Estimate =
    let frame = passes.Frame

    let reached, left =
        if frame.Size > Tuning.Phases.mostWithoutDrift then
            drift most control passes start
        else
            Refinement.run control passes (Phases.coarse frame.Size) start, [||]

    if left.Length < 2 || not (worthNarrowing frame.Size left) then
        reached
    else
        let rowsOf (matrix: float[,]) : float[,] =
            Matrix.init left.Length (Matrix.columns matrix) (fun i k -> matrix[left[i], k])

        use space =
            new Workspace(frame.Space.Execution, frame.Space.Width, frame.Rows.Channels)

        let inner = Passes(frame.Within(space, rowsOf (frame.Enter reached.Unmixing)))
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
        |> narrow
            most
            { control with
                Observe = merged >> control.Observe
            }
            inner
            (space :> System.IDisposable).Dispose
        |> merged

/// The coarse phase in ever smaller subspaces, from an unmixing that is orthogonal on this frame. It gives up after
/// `most` steps in one subspace.
let drawOut (most: int) (control: Control) (passes: Passes) (start: Estimate) : Estimate =
    narrow most control passes ignore start

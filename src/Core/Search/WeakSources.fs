/// Among many sources the strong ones emerge first. The coarse phase goes on without them, in the subspace of the
/// weak ones, where a pass is cheaper and the same rows say more.
module internal WaveletIca.Core.WeakSources

/// Short steps on smooth scores, until enough sources have emerged to make the subspace of the rest worth a frame.
let private drift (control: Control) (passes: Passes) (start: Estimate) : Estimate =
    let size = passes.Frame.Size

    let phase =
        { Phases.coarse size with
            Rounds = Tuning.Phases.driftRounds
            // A line search would cost a third pass a round, and such short steps pass it anyway.
            Stepping = OneUnchecked
        }

    let rec repeat (times: int) (estimate: Estimate) : Estimate =
        let next = Refinement.run control passes phase estimate

        let worthNarrowing =
            float (Phases.weak next.Scores).Length
            <= Tuning.Phases.worthNarrowing * float size

        if times = 1 || worthNarrowing || next.Ending <> Ending.IterationLimit then
            next
        else
            repeat (times - 1) next

    repeat Tuning.Phases.drifts start

/// `release` frees the frame's buffers when it is done with, so that those of nested subspaces do not pile up.
let rec private narrow (control: Control) (passes: Passes) (release: unit -> unit) (start: Estimate) : Estimate =
    let frame = passes.Frame
    let many = frame.Size > Tuning.Phases.mostWithoutDrift
    let reached = if many then drift control passes start else start
    let left = Phases.weak reached.Scores

    if left.Length < 2 || left.Length = frame.Size then
        if many then
            reached
        else
            Refinement.run control passes (Phases.coarse frame.Size) reached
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
            { control with
                Observe = merged >> control.Observe
            }
            inner
            (space :> System.IDisposable).Dispose
        |> merged

/// The coarse phase in ever smaller subspaces, from an unmixing that is orthogonal on this frame.
let drawOut (control: Control) (passes: Passes) (start: Estimate) : Estimate = narrow control passes ignore start

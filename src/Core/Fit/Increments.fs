module internal WaveletIca.Core.Increments

/// The size of the Newton step that a frame's equations ask for at an estimate, and the size that their noise alone
/// would give it, each summed over all pairs.
let private stepAndNoise (passes: Passes) (estimate: Estimate) : float * float =
    let steps =
        Likelihood.stepsByStretch
            passes
            estimate.Scores
            (passes.Frame.Enter estimate.Unmixing)
            Tuning.Increments.stretches

    let mutable total = 0.0
    let mutable noise = 0.0

    for i in 0 .. passes.Frame.Size - 1 do
        for k in 0 .. passes.Frame.Size - 1 do
            let values = steps |> Array.map (fun step -> step[i, k])
            let mean = Array.average values

            let variance =
                values
                |> Array.sumBy (fun x ->
                    (x - mean) * (x - mean)
                    / float (Tuning.Increments.stretches * (Tuning.Increments.stretches - 1)))

            total <- total + abs mean
            noise <- noise + sqrt (2.0 / System.Math.PI * variance)

    total, noise

/// Whether the rows' own equations are met, within their noise, at the increments' answer, which has less noise.
let private borneOut (rows: Passes) (onRows: Estimate) (increments: Passes) (onIncrements: Estimate) : bool =
    let step, noise =
        stepAndNoise
            rows
            { onRows with
                Unmixing = onIncrements.Unmixing
            }

    let entries = float (rows.Frame.Size * (rows.Frame.Size - 1))

    step <
        noise
        * (Tuning.Increments.withinNoise
           + Tuning.Increments.withinNoiseOfFew / sqrt entries)
    && snd (stepAndNoise increments onIncrements) < Tuning.Increments.lessNoise * noise

let refine (control: Control) (seed: int) (prepared: Prepared) (estimate: Estimate) : (Passes * Estimate) option =
    let whole = prepared.Whole.Frame
    let count = whole.Count - 1 - whole.Rows.Starts.Length
    let rounds = ResizeArray<Estimate * float>()

    // The rounds join the fit's history only if their answer is taken.
    let unwatched =
        { control with
            Observe = fun reached residual -> rounds.Add(reached, residual)
        }

    let frameOf (rows: Rows) : Passes option =
        Frame.part
            whole.Space
            { prepared.Whitening with
                Mean = Array.zeroCreate rows.Channels
            }
            rows
        |> Option.map Passes

    let smooth (sample: Passes) : bool =
        let variances =
            sample.Frame.Deviations(Matrix.unitRows estimate.Unmixing)
            |> Array.map (fun s -> s * s)

        2
        * (Array.filter (fun variance -> variance < Tuning.Increments.smoothVariance) variances).Length
            >
            whole.Size

    let near (other: Estimate) : bool =
        Matrix.maxAbs (Trust.leaks (Matrix.unitRows estimate.Unmixing) (Matrix.unitRows other.Unmixing)) <
            Tuning.Increments.mostLeak

    if whole.Count - whole.Rows.Starts.Length < Tuning.Increments.stretches * Tile.Length then
        None
    else
        let differences = Rows.differences whole.Space.Execution whole.Count whole.Rows

        frameOf (Rows.pick (Rows.spread seed count (min count prepared.Small.Frame.Count)) differences)
        |> Option.filter smooth
        |> Option.map (fun sample -> Schedule.finish unwatched sample false { estimate with Scores = [||] })
        |> Option.filter near
        |> Option.bind (fun rough ->
            frameOf differences
            |> Option.map (fun passes -> passes, Schedule.finish unwatched passes true rough))
        |> Option.filter (fun (passes, fine) ->
            fine.Ending = Ending.Converged
            && near fine
            && borneOut prepared.Whole estimate passes fine)
        |> Option.map (fun found ->
            rounds |> Seq.iter (fun (reached, residual) -> control.Observe reached residual)
            found)

/// A mixing that holds for the rows holds for their differences too. In a smooth recording, such as sound, neighbouring
/// rows repeat each other and chance correlations between sources are large; the differences are nearly independent
/// and give a finer answer. They also magnify sensor noise, so their answer is taken only when the rows bear it out.
module internal WaveletIca.Core.Increments

/// The stretches into which a recording is cut to measure its noise with no assumption of independent rows.
[<Literal>]
let private Batches: int = 16

/// The size of the Newton step that a stage's equations ask for at an estimate, and the size that their noise alone
/// would give it, each summed over all pairs.
let private stepAndNoise (passes: Passes) (estimate: Estimate) : float * float =
    let steps =
        Likelihood.stepsByBatch passes estimate.Scores (passes.Stage.Enter estimate.Unmixing) Batches

    let mutable total = 0.0
    let mutable noise = 0.0

    for i in 0 .. passes.Stage.Size - 1 do
        for k in 0 .. passes.Stage.Size - 1 do
            let values = steps |> Array.map (fun step -> step[i, k])
            let mean = Array.average values

            let variance =
                values
                |> Array.sumBy (fun x -> (x - mean) * (x - mean) / float (Batches * (Batches - 1)))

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

    let entries = float (rows.Stage.Size * (rows.Stage.Size - 1))

    step < noise * (1.2 + 1.5 / sqrt entries)
    && snd (stepAndNoise increments onIncrements) < 0.8 * noise

/// The estimate refined on the differences of all the rows, if the recording is smooth and bears it out.
let refine (supervision: Supervision) (seed: int) (prepared: Prepared) (estimate: Estimate) : Estimate option =
    let whole = prepared.Whole.Stage
    let differences = Rows.differences whole.Rows

    let rounds = ResizeArray<Estimate * float>()

    // The rounds join the fit's history only if their answer is taken.
    let unwatched =
        { supervision with
            Observe = fun reached pull -> rounds.Add(reached, pull)
        }

    let stageOf (rows: Rows) : Passes option =
        Stage.part
            whole.Space
            { prepared.Whitening with
                Mean = Array.zeroCreate rows.Channels
            }
            rows
        |> Option.map Passes

    // A difference has variance 2 (1 − ρ), so this asks for a correlation ρ of 0.75 between neighbouring rows.
    let smooth (sample: Passes) : bool =
        let variances =
            sample.Stage.Deviations(Matrix.unitRows estimate.Unmixing)
            |> Array.map (fun s -> s * s)

        2 * (Array.filter (fun variance -> variance < 0.5) variances).Length > whole.Size

    let near (other: Estimate) : bool =
        Matrix.maxAbs (Trust.leaks (Matrix.unitRows estimate.Unmixing) (Matrix.unitRows other.Unmixing)) < 0.25

    if whole.Count < Batches * Tile.Length then
        None
    else
        stageOf (Rows.pick (Rows.spread seed whole.Count (min whole.Count prepared.Small.Stage.Count)) differences)
        |> Option.filter smooth
        |> Option.map (fun sample -> Schedule.finish unwatched sample false { estimate with Scores = [||] })
        |> Option.filter near
        |> Option.bind (fun rough ->
            stageOf differences
            |> Option.map (fun passes -> passes, Schedule.finish unwatched passes true rough))
        |> Option.filter (fun (passes, fine) ->
            fine.Ending = Ending.Converged
            && near fine
            && borneOut prepared.Whole estimate passes fine)
        |> Option.map (fun (_, fine) ->
            rounds |> Seq.iter (fun (reached, pull) -> supervision.Observe reached pull)
            fine)

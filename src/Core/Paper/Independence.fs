namespace WaveletIca.Core.Paper

open System
open WaveletIca.Core

type internal TestSettings =
    {
        Taps: int
        Level: int option
        Permutations: int
        Seed: int
    }

type internal TestOutcome =
    {
        Joint: float
        Pairs: float[,]
        Serial: bool
    }

module internal Independence =

    [<Literal>]
    let private Precision: int = 10

    /// The most statistics kept in memory: 256 MB.
    [<Literal>]
    let private MaxStatistics: float = 33554432.0

    /// Finer levels cost more, and add noise to the greatest statistic.
    [<Literal>]
    let private FinestLevel: int = 5

    /// Rows count as serial from this correlation with the previous row,
    [<Literal>]
    let private SerialCorrelation: float = 0.2

    /// if it is also this many standard errors.
    [<Literal>]
    let private SerialErrors: float = 4.0

    /// The finest level with at least a point for each cell, within reason.
    let private finest (n: int) (d: int) : int =
        Math.Clamp(int (Math.Log2(float n)) / d, 1, FinestLevel)

    /// The grids of each pair, finest first, and those of all the channels together.
    let private grids (settings: TestSettings) (n: int) (d: int) : Grid[] * Grid[] =
        let grid (taps: int) (level: int) : Grid =
            {
                Taps = taps
                Level = level
                Periodised = false
            }

        let pairs, joint =
            match settings.Level with
            | Some level -> [| grid settings.Taps level |], [| grid settings.Taps level |]
            | None ->
                Array.map (grid settings.Taps) [| finest n 2 .. -1 .. 0 |], Array.map (grid 2) [| 1 .. finest n d |]

        pairs, (if d = 2 then [||] else joint)

    let private checkCost (draws: float) (pairGrids: Grid[]) (jointGrids: Grid[]) (n: int, d: int) : unit =
        let remedy = "Use fewer permutations, channels or rows."
        let pairs = float d * float (d - 1) / 2.0

        Estimator.admit Form.Dense pairGrids[0] (n, 2) 0.0 "Use a lower level."
        |> ignore

        for grid in jointGrids do
            Estimator.admit Form.Cheapest grid (n, d) draws remedy |> ignore

        let steps =
            draws
            * (pairs * ((Estimator.cost Form.Dense pairGrids[0] n 2).Steps + 4000.0)
               + 5.0 * float n * float d)

        let statistics = draws * (pairs + 1.0) * (float pairGrids.Length + 2.0)

        if steps > Estimator.MaxSteps || statistics > MaxStatistics then
            let message =
                $"Testing {pairs} pairs of {n} rows with {draws - 1.0} permutations takes about "
                + $"{Estimator.roughly steps} steps and "
                + $"{Estimator.roughly (statistics / 131072.0)} MB; "
                + $"the limits are {Estimator.roughly Estimator.MaxSteps} and 256. {remedy}"

            raise (Refusal(Cause.TooCostly, message))

    /// The function from a pair to its contrast on each grid. One projection serves all: the transform gives the rest.
    let private pairContrasts (execution: Execution) (ladder: Grid[]) (n: int) : Points -> float[] =
        let h = Daubechies.filter ladder[0].Taps

        let project =
            Dense.projector (Lanes.best ()) (Basis.create ladder[0] Precision) (Layout.cheapest ladder[0] n 2) execution

        fun points ->
            Array.pairwise ladder
            |> Array.scan (fun joint (fine, coarse) -> Filtering.coarsen h fine coarse 2 joint) (project points)
            |> Array.map2 (fun grid joint -> Dense.contrastOf grid 2 joint) ladder

    /// Whether ranks, whose mean is ½, correlate with those of the previous row by more than chance allows.
    let private isSerial (ranks: float[]) : bool =
        let lagged = Seq.pairwise ranks |> Seq.sumBy (fun (a, b) -> (a - 0.5) * (b - 0.5))
        let correlation = lagged / (ranks |> Array.sumBy (fun t -> (t - 0.5) * (t - 0.5)))
        abs correlation > Math.Max(SerialCorrelation, SerialErrors / sqrt (float ranks.Length))

    let test (settings: TestSettings) (execution: Execution) (samples: float[,]) : TestOutcome =
        let columns = Cube.checkedColumns samples
        let n, d = Matrix.rows samples, columns.Length
        let pairGrids, jointGrids = grids settings n d
        checkCost (float settings.Permutations + 1.0) pairGrids jointGrids (n, d)

        let ranks =
            Blocks.abandonable execution.Cancellation (fun () ->
                Blocks.map execution d (fun k -> Cube.ranks columns[k]))

        let pairs =
            [|
                for a in 0 .. d - 2 do
                    for b in a + 1 .. d - 1 -> a, b
            |]

        let within = { execution with Threads = 1 }
        let ofPair = pairContrasts within pairGrids n

        let ofAll =
            jointGrids
            |> Array.map (fun grid ->
                Estimator.prepare
                    (Estimator.cost Form.Cheapest grid n d).Form
                    (Basis.create grid Precision)
                    (n, d)
                    within)

        let draws: float[][] = Array.zeroCreate (settings.Permutations + 1)

        Blocks.iter execution draws.Length (fun worker draw ->
            let mixed = Permutation.shuffled settings.Seed draw ranks

            let byPair =
                pairs
                |> Array.collect (fun (a, b) -> ofPair { Columns = [| mixed[a]; mixed[b] |] })

            draws[draw] <- Array.append byPair (ofAll |> Array.map (fun contrast -> contrast { Columns = mixed }))

            if worker = 0 then
                execution.Report.Invoke("permuting", float draw / float settings.Permutations))

        let statistic (index: int) : float[] =
            draws
            |> Array.map (fun values -> Math.Cbrt values[index])
            |> Permutation.standardise

        let byPair =
            Array.init pairs.Length (fun pair ->
                Array.init pairGrids.Length (fun level -> statistic (pair * pairGrids.Length + level))
                |> Permutation.greatest)

        let joint =
            [|
                if d = 2 || settings.Level.IsNone then
                    Permutation.standardise (Permutation.greatest byPair)
                    Permutation.standardise (Array.reduce (Array.map2 (+)) byPair)
                for k in 0 .. jointGrids.Length - 1 do
                    statistic (pairs.Length * pairGrids.Length + k)
            |]

        let pValues = Array2D.create d d nan

        for (a, b), values in Array.zip pairs byPair do
            pValues[a, b] <- Permutation.pValue values
            pValues[b, a] <- pValues[a, b]

        {
            Joint = Permutation.pValue (Permutation.greatest joint)
            Pairs = pValues
            Serial = (Array.filter isSerial ranks).Length >= 2
        }

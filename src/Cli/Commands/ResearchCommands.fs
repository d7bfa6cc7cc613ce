/// The commands for studying the method: each turns its arguments into a request to the toolkit.
module internal WaveletIca.Cli.ResearchCommands

open Argu
open WaveletIca
open WaveletIca.Toolkit
open WaveletIca.Toolkit.Commands
open WaveletIca.Toolkit.Research

let private input
    (paths: string list)
    (reading: ReadOptions)
    (channels: string option)
    (excluded: string option)
    : ResearchInput =
    ResearchInput(Arguments.inputs paths, reading, Option.toObj channels, Option.toObj excluded)

let private contrast (context: CommandContext) (reading: ReadOptions) (given: ParseResults<ContrastArguments>) : unit =
    let usual = ContrastOptions()

    let scalings =
        [
            "range", ContrastScaling.Range
            "whiten", ContrastScaling.Whiten
            "none", ContrastScaling.None
        ]

    let forms =
        [
            "cheapest", ContrastForm.Cheapest
            "dense", ContrastForm.Dense
            "sparse", ContrastForm.Sparse
            "kernel", ContrastForm.Kernel
        ]

    if
        given.Contains ContrastArguments.Precision
        && given.Contains ContrastArguments.HistogramLevel
    then
        Arguments.refuse "A histogram reads no table. Give --histogram-level or --precision, not both."

    let options =
        ContrastOptions(
            Wavelet = Arguments.wavelet (given.GetResult(ContrastArguments.Wavelet, "d4")),
            Level = Option.toNullable (given.TryGetResult ContrastArguments.Level),
            Precision = given.GetResult(ContrastArguments.Precision, usual.Precision),
            Periodised = not (given.Contains ContrastArguments.NoPeriodise),
            Scaling = Arguments.choice "--scaling" scalings (given.GetResult(ContrastArguments.Scaling, "range")),
            Form = Arguments.choice "--form" forms (given.GetResult(ContrastArguments.Form, "cheapest")),
            HistogramLevel = Option.toNullable (given.TryGetResult ContrastArguments.HistogramLevel),
            Threads = Option.toNullable (given.TryGetResult ContrastArguments.Threads)
        )

    let command =
        ContrastCommand(
            input
                (List.concat (given.GetResults ContrastArguments.Input))
                reading
                (given.TryGetResult ContrastArguments.Channels)
                (given.TryGetResult ContrastArguments.ExcludeChannels),
            options,
            Option.toObj (given.TryGetResult ContrastArguments.Levels),
            Option.toNullable (given.TryGetResult ContrastArguments.Smoothness),
            Option.toNullable (given.TryGetResult ContrastArguments.BesovP),
            given.Contains ContrastArguments.Json
        )

    command.Run context

let private test (context: CommandContext) (reading: ReadOptions) (given: ParseResults<TestArguments>) : unit =
    let options =
        IndependenceOptions(
            Permutations = given.GetResult(TestArguments.Permutations, IndependenceOptions().Permutations),
            Seed = given.GetResult(TestArguments.Seed, 0),
            Wavelet = Arguments.wavelet (given.GetResult(TestArguments.Wavelet, "d4")),
            Level = Option.toNullable (given.TryGetResult TestArguments.Level),
            Threads = Option.toNullable (given.TryGetResult TestArguments.Threads)
        )

    let command =
        TestCommand(
            input
                (List.concat (given.GetResults TestArguments.Input))
                reading
                (given.TryGetResult TestArguments.Channels)
                (given.TryGetResult TestArguments.ExcludeChannels),
            options,
            given.Contains TestArguments.Json,
            given.Contains TestArguments.Quiet
        )

    command.Run context

let private landscape
    (context: CommandContext)
    (reading: ReadOptions)
    (given: ParseResults<LandscapeArguments>)
    : unit =
    let usual = LandscapeOptions()

    let options =
        LandscapeOptions(
            Wavelet = Arguments.wavelet (given.GetResult(LandscapeArguments.Wavelet, "d4")),
            Level = Option.toNullable (given.TryGetResult LandscapeArguments.Level),
            Precision = given.GetResult(LandscapeArguments.Precision, usual.Precision),
            Periodised = not (given.Contains LandscapeArguments.NoPeriodise),
            Steps = given.GetResult(LandscapeArguments.Steps, usual.Steps),
            Threads = Option.toNullable (given.TryGetResult LandscapeArguments.Threads)
        )

    let command =
        LandscapeCommand(
            input
                (List.concat (given.GetResults LandscapeArguments.Input))
                reading
                (given.TryGetResult LandscapeArguments.Channels)
                (given.TryGetResult LandscapeArguments.ExcludeChannels),
            options,
            Option.toObj (given.TryGetResult LandscapeArguments.Mixing),
            Option.toObj (given.TryGetResult LandscapeArguments.Out),
            given.Contains LandscapeArguments.Quiet
        )

    command.Run context

let private simulate (context: CommandContext) (reading: ReadOptions) (given: ParseResults<SimulateArguments>) : unit =
    let formats =
        [
            "csv", RecordingFormat.Csv
            "npy", RecordingFormat.Npy
            "wav", RecordingFormat.Wav
            "edf", RecordingFormat.Edf
        ]

    let command =
        SimulateCommand(
            input
                (List.concat (given.GetResults SimulateArguments.Input))
                reading
                (given.TryGetResult SimulateArguments.Channels)
                (given.TryGetResult SimulateArguments.ExcludeChannels),
            Option.toObj (given.TryGetResult SimulateArguments.Laws),
            Option.toNullable (given.TryGetResult SimulateArguments.Samples),
            Option.toNullable (given.TryGetResult SimulateArguments.Outliers),
            given.GetResult(SimulateArguments.Seed, 0),
            given.TryGetResult SimulateArguments.Format
            |> Option.map (Arguments.choice "--format" formats)
            |> Option.toNullable,
            given.GetResult SimulateArguments.Out
        )

    command.Run context

let private score (context: CommandContext) (given: ParseResults<ScoreArguments>) : unit =
    let command =
        ScoreCommand(
            given.GetResult ScoreArguments.Model,
            given.GetResult ScoreArguments.Mixing,
            Option.toObj (given.TryGetResult ScoreArguments.Robust),
            given.Contains ScoreArguments.Json
        )

    command.Run context

let private reproduce (context: CommandContext) (given: ParseResults<ReproduceArguments>) : unit =
    let command =
        ReproduceCommand(
            Arguments.inputs (List.concat (given.GetResults ReproduceArguments.Items)),
            Option.toObj (given.TryGetResult ReproduceArguments.Out),
            Option.toNullable (given.TryGetResult ReproduceArguments.Runs),
            given.GetResult(ReproduceArguments.Seed, 0),
            Option.toNullable (given.TryGetResult ReproduceArguments.Threads),
            given.Contains ReproduceArguments.Quiet
        )

    command.Run context

let all () : Command list =
    [
        Command.defineReading
            "contrast"
            "Compute the wavelet contrast of the channels."
            "data.csv --wavelet d4 --level 3 --json"
            contrast
        Command.defineReading
            "test"
            "Test whether the channels are independent."
            "data.csv --channels height,weight,age"
            test
        Command.defineReading
            "landscape"
            "Plot the contrast of two channels against the angle."
            "sim/mixed.csv --mixing sim/mixing.csv --out plots"
            landscape
        Command.defineReading
            "simulate"
            "Mix named laws or given files, and save the true matrix."
            "--laws uniform,laplace --samples 5000 --out sim"
            simulate
        Command.define
            "score"
            "Give the Amari error of a model against the true matrix."
            "--model results/model.json --mixing sim/mixing.csv"
            score
        Command.define
            "reproduce"
            "Recompute the paper's tables and figures."
            "table4 figures --out reproduction"
            reproduce
    ]

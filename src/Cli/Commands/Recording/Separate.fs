module internal WaveletIca.Cli.Separate

open Argu
open WaveletIca
open WaveletIca.Toolkit
open WaveletIca.Toolkit.Commands

type Grammar =
    | [<MainCommand>] Input of input: string list
    | [<Unique>] Out of dir: string
    | [<Unique>] Format of format: string
    | Runs
    | Channels of list: string
    | Exclude_Channels of list: string
    | [<Unique>] Components of n: string
    | [<Unique>] Highpass of hz: float
    | Exclude_Times of ranges: string
    | Fit_Bad_Spans
    | [<Unique>] Max_Amplitude of limit: float
    | [<Unique>] Method of name: string
    | [<Unique>] Wavelet of name: string
    | [<Unique>] Level of j: int
    | [<Unique>] Precision of l: int
    | [<Unique>] Smoothness of s: float
    | [<Unique>] Restarts of n: int
    | [<Unique>] Max_Iterations of n: int
    | [<Unique>] Mixing of file: string
    | [<Unique>] Seed of n: int
    | [<Unique>] Threads of n: int
    | No_Stability
    | No_Report
    | Json
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> Values.inputs ()
            | Out _ -> "the folder for the sources, model.json and report.html (required)."
            | Format _ -> Values.formats () + ", for the sources (default: as the input)."
            | Runs -> "the inputs follow each other in time, and share one model."
            | Channels _ -> "names, numbers from 1 or ranges to fit, such as Fz,3,5-8."
            | Exclude_Channels _ -> "channels to leave out."
            | Components _ -> "a count, or a share of the variance such as 0.99 (default: the rank)."
            | Highpass _ -> "filter out drift below this frequency, for the fit only."
            | Exclude_Times _ -> "seconds to leave out of the fit, such as 0-10,95.5-100."
            | Fit_Bad_Spans -> "also fit the spans that the file marks as bad."
            | Max_Amplitude _ -> "leave out of the fit rows where a channel is further from its median."
            | Method _ -> "auto (default), rows, bands, pairwise or joint."
            | Wavelet _ -> "d2, d4 (default), ... d20."
            | Level _ -> "the contrast has 2^j cells a side."
            | Precision _ -> "the scaling function is tabulated at steps of 2^-l."
            | Smoothness _ -> "joint: the sources' smoothness, which sets the level."
            | Restarts _ -> "joint: further descents from random rotations."
            | Max_Iterations _ -> "stop after this many iterations."
            | Mixing _ -> "a channels-by-sources matrix: adds the Amari error to the trace."
            | Seed _ -> "the same seed gives the same result (default: 0)."
            | Threads _ -> "the most threads to use; the result is the same."
            | No_Stability -> "save time: do not refit halves of the rows to see which components come back."
            | No_Report -> "do not write report.html."
            | Json -> "print the summary as JSON."
            | Quiet -> "print only warnings and errors."

let private fitOptions (flags: ParseResults<Grammar>) : IcaOptions =
    let count, share = Values.components (flags.TryGetResult Components)

    // The default is recorded in the model in one way, named or not.
    let wavelet =
        flags.TryGetResult Wavelet
        |> Option.map Arguments.wavelet
        |> Option.filter (fun named -> named <> WaveletIca.Wavelet.D4)

    IcaOptions(
        Method = Values.method (flags.GetResult(Method, "auto")),
        Components = Option.toNullable count,
        VarianceShare = Option.toNullable share,
        Wavelet = Option.toNullable wavelet,
        Level = Option.toNullable (flags.TryGetResult Level),
        Precision = Option.toNullable (flags.TryGetResult Precision),
        Smoothness = Option.toNullable (flags.TryGetResult Smoothness),
        Restarts = flags.GetResult(Restarts, 0),
        MaxIterations = Option.toNullable (flags.TryGetResult Max_Iterations),
        MeasureStability = not (flags.Contains No_Stability),
        Seed = flags.GetResult(Seed, 0),
        Threads = Option.toNullable (flags.TryGetResult Threads)
    )

let private run (context: CommandContext) (reading: ReadOptions) (flags: ParseResults<Grammar>) : unit =
    let inputs = Arguments.inputs (List.concat (flags.GetResults Input))
    let channels = List.toArray (flags.GetResults Channels)

    let options =
        SeparationOptions(
            Fit = fitOptions flags,
            Channels = (if channels.Length = 0 then null else channels),
            ExcludeChannels = List.toArray (flags.GetResults Exclude_Channels),
            HighPass = Option.toNullable (flags.TryGetResult Highpass),
            ExcludeTimes =
                (flags.GetResults Exclude_Times
                 |> List.toArray
                 |> Array.collect Values.timeRanges),
            FitBadSpans = flags.Contains Fit_Bad_Spans,
            MaxAmplitude = Option.toNullable (flags.TryGetResult Max_Amplitude)
        )

    let command =
        SeparateCommand(
            inputs,
            reading,
            options,
            Values.required "--out DIR" (flags.TryGetResult Out),
            Format = (flags.TryGetResult Format |> Option.map Values.format |> Option.toNullable),
            TrueMixingPath = Option.toObj (flags.TryGetResult Mixing),
            Runs = flags.Contains Runs,
            NoReport = flags.Contains No_Report,
            Json = flags.Contains Json,
            Quiet = flags.Contains Quiet
        )

    command.Run context

let command () : Command =
    Command.defineReading<Grammar>
        "separate"
        "Find the independent sources of a recording."
        "eeg.edf --highpass 1 --out results"
        run

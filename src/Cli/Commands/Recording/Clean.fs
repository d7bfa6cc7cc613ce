module internal WaveletIca.Cli.Clean

open Argu
open WaveletIca.Toolkit
open WaveletIca.Toolkit.Commands

type Grammar =
    | [<MainCommand>] Input of input: string list
    | [<Unique>] Model of file: string
    | [<Unique>] Out of file: string
    | Auto
    | [<Unique>] Kinds of list: string
    | [<Unique>] Line_Frequency of hz: float
    | [<Unique>] Highpass of hz: float
    | Channels of list: string
    | Exclude_Channels of list: string
    | [<Unique>] Components of n: string
    | [<Unique>] Remove of list: string
    | [<Unique>] Keep of list: string
    | Remove_Like of channel: string
    | [<Unique>] Min_Correlation of r: float
    | [<Unique>] Format of format: string
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> "a recording that has the model's channels, or - for standard input."
            | Model _ -> "the model.json that separate wrote (required without --auto)."
            | Out _ -> "the file for the cleaned recording, or - for standard output (required)."
            | Auto -> "remove the confident artefacts; with no --model, fit one first."
            | Kinds _ -> "for --auto: some of eye,heart,muscle,line,channel (default: all)."
            | Line_Frequency _ -> "for --auto: the frequency of the mains (default: 50 or 60)."
            | Highpass _ -> "for the fit of --auto: filter out drift below this (default: 1)."
            | Channels _ -> "for the fit of --auto: names, numbers from 1 or ranges to fit."
            | Exclude_Channels _ -> "for the fit of --auto: channels to leave out."
            | Components _ -> "for the fit of --auto: a count, or a share such as 0.99."
            | Remove _ -> "components to remove, from 1, such as 1,3,5-7; or none."
            | Keep _ -> "remove all components but these."
            | Remove_Like _ -> "remove the components that correlate with this channel."
            | Min_Correlation _ -> "the least |r| to remove (default: 0.3 for the best, 0.5 for others)."
            | Format _ -> Values.formats () + " (default: by the extension, else as the input)."
            | Quiet -> "print only notes and errors."

let private choice (flags: ParseResults<Grammar>) : ComponentChoice =
    ComponentChoice(
        Option.toObj (flags.TryGetResult Remove),
        Option.toObj (flags.TryGetResult Keep),
        List.toArray (flags.GetResults Remove_Like),
        Option.toNullable (flags.TryGetResult Min_Correlation)
    )

let private cleaning (flags: ParseResults<Grammar>) : CleaningOptions =
    let channels = List.toArray (flags.GetResults Channels)

    let count, share = Values.components (flags.TryGetResult Components)

    let fit =
        WaveletIca.IcaOptions(Components = Option.toNullable count, VarianceShare = Option.toNullable share)

    FitFlags.Validate fit

    SeparationOptions(
        Fit = fit,
        Channels = (if channels.Length = 0 then null else channels),
        ExcludeChannels = List.toArray (flags.GetResults Exclude_Channels),
        HighPass = Option.toNullable (flags.TryGetResult Highpass)
    )
    |> Values.cleaning (flags.TryGetResult Kinds) (flags.TryGetResult Line_Frequency)

/// A flag that would have no effect is refused.
let private check (flags: ParseResults<Grammar>) : unit =
    let auto, model = flags.Contains Auto, flags.Contains Model

    if not (auto || model) then
        Arguments.refuse "--model FILE is required, unless --auto is to fit one."

    if not auto && (flags.Contains Kinds || flags.Contains Line_Frequency) then
        Arguments.refuse "--kinds and --line-frequency go with --auto."

    if
        model
        && (flags.Contains Highpass
            || flags.Contains Components
            || flags.Contains Channels
            || flags.Contains Exclude_Channels)
    then
        Arguments.refuse "--highpass, --components and a choice of channels shape a fit; with --model there is none."

let command () : Command =
    Command.defineReading<Grammar>
        "clean"
        "Write a recording less some components; all else stays."
        "eeg.edf --auto --out cleaned.edf"
        (fun context reading flags ->
            check flags

            let command =
                CleanCommand(
                    Arguments.inputs (List.concat (flags.GetResults Input)),
                    reading,
                    Option.toObj (flags.TryGetResult Model),
                    Values.required "--out FILE" (flags.TryGetResult Out),
                    Auto = (if flags.Contains Auto then cleaning flags else null),
                    Format = (flags.TryGetResult Format |> Option.map Values.format |> Option.toNullable),
                    Quiet = flags.Contains Quiet
                )

            command.Run(context, choice flags))

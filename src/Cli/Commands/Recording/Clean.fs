module internal WaveletIca.Cli.Clean

open Argu
open WaveletIca.Toolkit.Commands

type Grammar =
    | [<MainCommand>] Input of input: string list
    | [<Unique>] Model of file: string
    | [<Unique>] Out of file: string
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
            | Model _ -> "the model.json that separate wrote (required)."
            | Out _ -> "the file for the cleaned recording, or - for standard output (required)."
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

let command () : Command =
    Command.defineReading<Grammar>
        "clean"
        "Write a recording less some components; all else stays."
        "eeg.edf --model results/model.json --remove-like FPz --out cleaned.edf"
        (fun context reading flags ->
            let command =
                CleanCommand(
                    Arguments.inputs (List.concat (flags.GetResults Input)),
                    reading,
                    Values.required "--model FILE" (flags.TryGetResult Model),
                    Values.required "--out FILE" (flags.TryGetResult Out),
                    Format = (flags.TryGetResult Format |> Option.map Values.format |> Option.toNullable),
                    Quiet = flags.Contains Quiet
                )

            command.Run(context, choice flags))

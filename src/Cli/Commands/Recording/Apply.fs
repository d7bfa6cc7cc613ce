module internal WaveletIca.Cli.Apply

open Argu
open WaveletIca.Toolkit.Commands

type Grammar =
    | [<MainCommand>] Input of input: string list
    | [<Unique>] Model of file: string
    | [<Unique>] Out of file: string
    | [<Unique>] Format of format: string
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> "a recording that has the model's channels, or - for standard input."
            | Model _ -> "the model.json that separate wrote (required)."
            | Out _ -> "the file for the sources, or - for standard output (required)."
            | Format _ -> Values.formats () + " (default: by the extension, else as the input)."
            | Quiet -> "print only notes and errors."

let command () : Command =
    Command.defineReading<Grammar>
        "apply"
        "Write the sources of a recording, by a saved model."
        "later.csv --model results/model.json --out later-sources.csv"
        (fun context reading flags ->
            let command =
                ApplyCommand(
                    Arguments.inputs (List.concat (flags.GetResults Input)),
                    reading,
                    Values.required "--model FILE" (flags.TryGetResult Model),
                    Values.required "--out FILE" (flags.TryGetResult Out),
                    Format = (flags.TryGetResult Format |> Option.map Values.format |> Option.toNullable),
                    Quiet = flags.Contains Quiet
                )

            command.Run context)

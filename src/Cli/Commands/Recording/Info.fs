module internal WaveletIca.Cli.Info

open Argu
open WaveletIca.Toolkit.Commands

type Grammar =
    | [<MainCommand>] Input of input: string list
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> Values.inputs ()
            | Json -> "print the list as JSON."

let command () : Command =
    Command.defineReading<Grammar>
        "info"
        "List a recording's channels, as they are read."
        "eeg.edf"
        (fun context reading flags ->
            InfoCommand.Run(
                context,
                Arguments.inputs (List.concat (flags.GetResults Input)),
                reading,
                flags.Contains Json
            ))

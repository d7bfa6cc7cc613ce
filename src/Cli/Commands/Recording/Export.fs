module internal WaveletIca.Cli.Export

open System
open Argu
open WaveletIca.Toolkit.Commands

type Grammar =
    | [<MainCommand>] Files of file: string list
    | [<Unique>] Out of file: string
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Files _ -> "the model.json that separate wrote, then a recording that has the model's channels."
            | Out _ -> "NAME-ica.fif for MNE's read_ica, or NAME.set for EEGLAB (required)."
            | Quiet -> "print only notes and errors."

let command () : Command =
    Command.defineReading<Grammar>
        "export"
        "Hand a saved model to MNE or EEGLAB."
        "results/model.json eeg.vhdr --out eeg-ica.fif"
        (fun context reading flags ->
            match List.concat (flags.GetResults Files) with
            | model :: (_ :: _ as inputs) ->
                let output = Values.required "--out FILE" (flags.TryGetResult Out)

                ExportCommand(Arguments.inputs inputs, reading, model, output, Quiet = flags.Contains Quiet)
                    .Run(context)
            | _ -> raise (ArgumentException "Name the model and then the recording: export MODEL INPUT --out FILE."))

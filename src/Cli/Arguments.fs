/// Values that several commands parse alike.
module internal WaveletIca.Cli.Arguments

open System
open WaveletIca
open WaveletIca.Toolkit.Commands

let refuse (message: string) : 'T = raise (UsageException message)

/// Argu hands every word that it does not know to the main argument, mistyped options included.
let inputs (words: string list) : string[] =
    match words |> List.tryFind (fun word -> word.Length > 1 && word[0] = '-') with
    | Some word -> refuse ("There is no option " + word + ".")
    | None -> List.toArray words

let wavelet (name: string) : Wavelet =
    let mutable value = Wavelet.D4

    if
        name.StartsWith("d", StringComparison.OrdinalIgnoreCase)
        && Enum.TryParse(name, true, &value)
    then
        value
    else
        refuse "--wavelet must be one of d2, d4, ... d20."

/// The value that goes with a word, in any letter case.
let choice (flag: string) (choices: (string * 'T) list) (word: string) : 'T =
    match choices |> List.tryFind (fun (name, _) -> name = word.ToLowerInvariant()) with
    | Some(_, value) -> value
    | None -> refuse (flag + " must be one of " + String.Join(", ", List.map fst choices) + ".")

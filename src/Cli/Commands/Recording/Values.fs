/// Values of the options that the commands on recordings take.
module internal WaveletIca.Cli.Values

open System
open System.Globalization
open WaveletIca
open WaveletIca.Toolkit
open WaveletIca.Toolkit.Formats
open WaveletIca.Toolkit.Labels

let required (flag: string) (value: string option) : string =
    value
    |> Option.defaultWith (fun () -> Arguments.refuse (flag + " is required."))

let format (word: string) : RecordingFormat = FileKinds.Named word

/// The words of --format, for help.
let formats () : string = FileKinds.Words

/// What can be read, for help.
let inputs () : string =
    FileKinds.Titles + "; several mono files; or - for standard input."

let method (word: string) : IcaMethod =
    Arguments.choice
        "--method"
        [
            "auto", IcaMethod.Auto
            "rows", IcaMethod.Rows
            "bands", IcaMethod.Bands
            "pairwise", IcaMethod.Pairwise
            "joint", IcaMethod.Joint
        ]
        word

let private number (text: string) : float option =
    match Double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture) with
    | true, value -> Some value
    | _ -> None

/// A whole number is a count; a fraction or a percentage is a share of the variance.
let private countOrShare (word: string) : int option * float option =
    match Int32.TryParse word, number (word.TrimEnd '%') with
    | (true, count), _ -> Some count, None
    | _, Some percent when word.EndsWith '%' -> None, Some(percent / 100.0)
    | _, Some share -> None, Some share
    | _ -> Arguments.refuse "--components must be a count such as 20, or a share of the variance such as 0.99."

/// The count or the share that --components gives, if it is there.
let components (word: string option) : int option * float option =
    word |> Option.map countOrShare |> Option.defaultValue (None, None)

/// What --kinds and --line-frequency ask of an automatic cleaning.
let cleaning (kinds: string option) (lineFrequency: float option) (separation: SeparationOptions) : CleaningOptions =
    CleaningOptions(
        Kinds =
            (match kinds with
             | Some list -> KindNames.Parse list
             | None -> Seq.toArray KindNames.Artefacts),
        Labels = LabelOptions(LineFrequency = Option.toNullable lineFrequency),
        Separation = separation
    )

/// Ranges such as 0-10,95.5-100. One with no end runs to the end of the recording.
let timeRanges (word: string) : TimeRange[] =
    word.Split(',')
    |> Array.map (fun range ->
        match range.Split('-') |> Array.map number with
        | [| Some start; Some finish |] -> TimeRange(start, finish)
        | [| Some start; None |] when range.EndsWith '-' -> TimeRange(start, infinity)
        | _ -> Arguments.refuse "--exclude-times takes ranges of seconds, such as 0-10,95.5-100.")

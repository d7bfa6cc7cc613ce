namespace WaveletIca.Cli

open System
open Argu
open WaveletIca.Toolkit

/// The options of every command that reads a recording.
[<RequireQualifiedAccess; DisableHelpFlags>]
type internal Reading =
    | [<Unique>] Rate of hz: float
    | Transpose
    | Skip_Missing
    | [<Unique>] Separator of mark: string
    | [<Unique>] Decimal of mark: string
    | [<Unique>] Header of answer: string
    | [<Unique>] Encoding of name: string
    | [<Unique>] Skip_Lines of count: int
    | [<Unique>] Sheet of name: string
    | [<Unique>] Variable of name: string
    | [<Unique>] Positions of file: string
    | Anonymise

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Rate _ -> "samples a second, where the file does not say."
            | Transpose -> "each row of the file is a channel."
            | Skip_Missing -> "leave out rows with NaN, NA or empty cells; they stay gaps in the output."
            | Separator _ -> "comma, semicolon, tab, space or a character (default: detected)."
            | Decimal _ -> "point or comma (default: detected)."
            | Header _ -> "yes or no: whether the table has a row of names (default: detected)."
            | Encoding _ -> "the code page of the text, such as shift_jis."
            | Skip_Lines _ -> "lines to pass over at the top of the table."
            | Sheet _ -> "the sheet of a workbook (default: the first with a table of numbers)."
            | Variable _ -> "the variable of a MATLAB file (default: the evident matrix)."
            | Positions _ -> "the electrodes' places: a .locs, .sfp, .elc or BIDS electrodes.tsv."
            | Anonymise -> "blank the patient's fields in the files that are written."

module internal Reading =

    let private separator (word: string) : char =
        if word.Length = 1 then
            word[0]
        else
            Arguments.choice
                "--separator"
                [ "comma", ','; "semicolon", ';'; "tab", '\t'; "\\t", '\t'; "space", ' ' ]
                word

    let private decimalMark (word: string) : char =
        match word with
        | "."
        | "," -> word[0]
        | _ -> Arguments.choice "--decimal" [ "point", '.'; "comma", ',' ] word

    let options (flags: Reading list) : ReadOptions =
        let mutable rate = Nullable()
        let mutable between = Nullable()
        let mutable mark = Nullable()
        let mutable header = Nullable()
        let mutable encoding = null
        let mutable sheet = null
        let mutable variable = null
        let mutable positions = null
        let mutable skipLines = 0

        for flag in flags do
            match flag with
            | Reading.Rate hertz -> rate <- Nullable hertz
            | Reading.Separator word -> between <- Nullable(separator word)
            | Reading.Decimal word -> mark <- Nullable(decimalMark word)
            | Reading.Header word -> header <- Nullable(Arguments.choice "--header" [ "yes", true; "no", false ] word)
            | Reading.Encoding name -> encoding <- name
            | Reading.Sheet name -> sheet <- name
            | Reading.Variable name -> variable <- name
            | Reading.Positions file -> positions <- file
            | Reading.Skip_Lines count -> skipLines <- count
            | Reading.Transpose
            | Reading.Anonymise
            | Reading.Skip_Missing -> ()

        ReadOptions(
            Rate = rate,
            Transpose = List.contains Reading.Transpose flags,
            SkipMissing = List.contains Reading.Skip_Missing flags,
            Separator = between,
            DecimalMark = mark,
            HasHeader = header,
            Encoding = encoding,
            SkipLines = skipLines,
            Sheet = sheet,
            Variable = variable,
            Positions = positions,
            Anonymise = List.contains Reading.Anonymise flags
        )

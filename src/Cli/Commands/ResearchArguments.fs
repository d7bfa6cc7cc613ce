namespace WaveletIca.Cli

open Argu

[<RequireQualifiedAccess>]
type internal ContrastArguments =
    | [<MainCommand; Mandatory>] Input of input: string list
    | [<Unique>] Wavelet of name: string
    | [<Unique>] Level of j: int
    | [<Unique>] Levels of range: string
    | [<Unique>] Smoothness of s: float
    | [<Unique; CustomCommandLine "--besov-p">] BesovP of p: float
    | [<Unique>] Precision of l: int
    | [<CustomCommandLine "--no-periodise">] NoPeriodise
    | [<Unique>] Scaling of name: string
    | [<Unique>] Form of name: string
    | [<Unique; CustomCommandLine "--histogram-level">] HistogramLevel of j: int
    | [<Unique>] Channels of list: string
    | [<Unique; CustomCommandLine "--exclude-channels">] ExcludeChannels of list: string
    | [<Unique>] Threads of count: int
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> "the recording."
            | Wavelet _ -> "d2, d4, ... d20 (default: d4)."
            | Level _ -> "2^j cells along each channel, 0 to 16 (default: by the resolution rule)."
            | Levels _ -> "each level of a range, such as 2-6."
            | Smoothness _ -> "the s of the rule 2^j = n^(1/(4s+d)) (default: 0.5)."
            | BesovP _ -> "the Besov exponent; below 2 it lowers s (default: 2)."
            | Precision _ -> "tabulate the wavelet at steps of 2^-l, 0 to 20 (default: 10)."
            | NoPeriodise -> "do not wrap the wavelets round the ends of [0, 1]."
            | Scaling _ -> "range, whiten or none: the way into the unit cube (default: range)."
            | Form _ -> "dense, sparse or kernel (default: the cheapest)."
            | HistogramLevel _ -> "filter down from a histogram at this finer level."
            | Channels _ -> "the channels to use: names, numbers from 1, or ranges."
            | ExcludeChannels _ -> "channels to leave out."
            | Threads _ -> "the most threads to use."
            | Json -> "print JSON."

[<RequireQualifiedAccess>]
type internal TestArguments =
    | [<MainCommand; Mandatory>] Input of input: string list
    | [<Unique>] Permutations of count: int
    | [<Unique>] Seed of number: int
    | [<Unique>] Wavelet of name: string
    | [<Unique>] Level of j: int
    | [<Unique>] Channels of list: string
    | [<Unique; CustomCommandLine "--exclude-channels">] ExcludeChannels of list: string
    | [<Unique>] Threads of count: int
    | Json
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> "a table whose rows are independent draws."
            | Permutations _ -> "the number of shuffles (default: 999)."
            | Seed _ -> "decides the shuffles (default: 0)."
            | Wavelet _ -> "d2, d4, ... d20 (default: d4)."
            | Level _ -> "use this level alone (default: a range of levels at once)."
            | Channels _ -> "the channels to use: names, numbers from 1, or ranges."
            | ExcludeChannels _ -> "channels to leave out."
            | Threads _ -> "the most threads to use."
            | Json -> "print JSON."
            | Quiet -> "show no progress."

[<RequireQualifiedAccess>]
type internal LandscapeArguments =
    | [<MainCommand; Mandatory>] Input of input: string list
    | [<Unique>] Out of dir: string
    | [<Unique>] Mixing of file: string
    | [<Unique>] Wavelet of name: string
    | [<Unique>] Level of j: int
    | [<Unique>] Precision of l: int
    | [<CustomCommandLine "--no-periodise">] NoPeriodise
    | [<Unique>] Steps of count: int
    | [<Unique>] Channels of list: string
    | [<Unique; CustomCommandLine "--exclude-channels">] ExcludeChannels of list: string
    | [<Unique>] Threads of count: int
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> "the recording."
            | Out _ -> "the folder for landscape.csv and landscape.svg (default: print the CSV)."
            | Mixing _ -> "the true 2 x 2 mixing matrix, to add the Amari error."
            | Wavelet _ -> "d2, d4, ... d20 (default: d4)."
            | Level _ -> "2^j cells along each channel, 0 to 16 (default: by the resolution rule)."
            | Precision _ -> "tabulate the wavelet at steps of 2^-l, 0 to 20 (default: 10)."
            | NoPeriodise -> "do not wrap the wavelets round the ends of [0, 1]."
            | Steps _ -> "equal steps from 0 to 90 degrees (default: 180)."
            | Channels _ -> "the two channels: names, or numbers from 1."
            | ExcludeChannels _ -> "channels to leave out."
            | Threads _ -> "the most threads to use."
            | Quiet -> "show no progress."

[<RequireQualifiedAccess>]
type internal SimulateArguments =
    | [<MainCommand>] Input of input: string list
    | [<Mandatory; Unique>] Out of dir: string
    | [<Unique>] Laws of list: string
    | [<Unique>] Samples of count: int
    | [<Unique>] Outliers of count: int
    | [<Unique>] Seed of number: int
    | [<Unique>] Format of name: string
    | [<Unique>] Channels of list: string
    | [<Unique; CustomCommandLine "--exclude-channels">] ExcludeChannels of list: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ -> "files whose channels are the sources, in place of --laws."
            | Out _ -> "the folder for mixed.EXT, true-sources.EXT and mixing.csv."
            | Laws _ ->
                "a law for each source: uniform, laplace, exponential, student, semicircle, triangular, pareto, "
                + "cauchy, normal, binary, sparse, or Bach and Jordan's a to r."
            | Samples _ -> "the number of rows to draw (default: 10000)."
            | Outliers _ -> "whiten the mixture, then move this many rows by 5."
            | Seed _ -> "decides the sources and the matrix (default: 0)."
            | Format _ -> "csv, npy, wav or edf (default: wav for WAV files, else csv)."
            | Channels _ -> "the channels to mix: names, numbers from 1, or ranges."
            | ExcludeChannels _ -> "channels to leave out."

[<RequireQualifiedAccess>]
type internal ScoreArguments =
    | [<Mandatory; Unique>] Model of file: string
    | [<Mandatory; Unique>] Mixing of file: string
    | [<Unique>] Robust of input: string
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Model _ -> "the model.json that separate wrote."
            | Mixing _ -> "the true matrix: a row for each channel and a column for each source."
            | Robust _ ->
                "scale each output by its median absolute deviation on this recording, as Cauchy sources need."
            | Json -> "print JSON."

[<RequireQualifiedAccess>]
type internal ReproduceArguments =
    | [<MainCommand>] Items of item: string list
    | [<Unique>] Out of dir: string
    | [<Unique>] Runs of count: int
    | [<Unique>] Seed of number: int
    | [<Unique>] Threads of count: int
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Items _ ->
                "table1 to table5, figure1 to figure4, size, power; or tables, figures, test, all (default: all)."
            | Out _ -> "also write each table as Markdown, and each figure as SVG and CSV, to this folder."
            | Runs _ -> "the number of samples behind each row (default: each table's own)."
            | Seed _ -> "decides the samples (default: 0)."
            | Threads _ -> "the most threads to use."
            | Quiet -> "show no progress."

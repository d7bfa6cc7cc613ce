namespace WaveletIca.Core

/// Why data or a request cannot be served. The shell's IcaError has the same names and numbers.
type internal Cause =
    | NotFinite = 0
    | TooFewRows = 1
    | TooFewChannels = 2
    | NoVariation = 3
    | RankTooLow = 4
    | TooCostly = 5
    | WrongShape = 6
    | SourceChanged = 7

/// The one exception that the core raises on purpose. Its message names the cause and the remedy.
type internal Refusal(cause: Cause, message: string) =
    inherit exn(message)
    member _.Cause: Cause = cause

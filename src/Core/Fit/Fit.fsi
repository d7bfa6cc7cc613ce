/// A whole fit: prepare, run a method, and put its answer in the channels' own terms.
module internal WaveletIca.Core.Fit

/// A fit holds dozens of d × d matrices, each of 134 MB at this size.
[<Literal>]
val MostChannels: int = 4096

/// Separates the rows, or raises a Refusal. Rows that do not follow the mixture are set aside, and the fit starts again.
val run: execution: Execution -> width: Width -> settings: Settings -> rows: Rows -> Fitted

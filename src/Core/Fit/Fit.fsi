/// A whole fit: prepare, run a method, and put its answer in the channels' own terms.
module internal WaveletIca.Core.Fit

/// A fit holds dozens of d × d matrices, each of 134 MB at this size.
[<Literal>]
val MostChannels: int = 4096

/// Separates the rows by a recipe, or raises a Refusal. If the recipe sets rows aside, the fit starts again.
val follow: recipe: Methods.Recipe -> execution: Execution -> width: Width -> settings: Settings -> rows: Rows -> Fitted

/// Separates the rows by the method that the settings name.
val run: execution: Execution -> width: Width -> settings: Settings -> rows: Rows -> Fitted

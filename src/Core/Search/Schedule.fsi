/// The order in which the default method searches and refines.
module internal WaveletIca.Core.Schedule

/// From an unmixing to one that the search prefers, or None if it leaves every pair alone.
type Searcher = Passes -> float[,] -> float[,] option

/// The default method's search: each pair turns to the best local minimum of its contrast.
val searchOn: basis: PairBasis -> passes: Passes -> unmixing: float[,] -> float[,] option

/// The last refinement on a frame: to full accuracy if its rows are all the rows.
val finish: control: Control -> passes: Passes -> allRows: bool -> estimate: Estimate -> Estimate

/// From any start; the coarse refinement is spared if the start has scores, and so has been refined before.
val solve: searcher: Searcher -> control: Control -> passes: Passes -> allRows: bool -> start: Estimate -> Estimate

/// From the answer on fewer rows. A weak source that those rows placed rightly stands out on more of them; if some
/// still do not, the search runs again.
val extend: searcher: Searcher -> control: Control -> passes: Passes -> allRows: bool -> start: Estimate -> Estimate

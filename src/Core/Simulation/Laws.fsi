/// Laws of sources, by name. Each has unit variance, except Cauchy's, which has unit median absolute deviation.
/// The letters a to r are the benchmark of Bach and Jordan, "Kernel Independent Component Analysis" (2002).
module internal WaveletIca.Core.Laws

/// The parts of a law that is a Gaussian mixture: a relative weight, a mean and a standard deviation for each.
val parts: name: string -> (float * float * float) list

/// Bach and Jordan's 18 laws.
val bachJordan: unit -> string[]

/// Every name that `draw` knows. The first four are also c, b, e and a.
val names: unit -> string[]

/// n independent values of a law.
val draw: name: string -> n: int -> random: Generator -> float[]

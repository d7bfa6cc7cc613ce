/// Mean products of two signals across a delay, within segments.
module internal WaveletIca.Core.Lags

/// The longest delay, in rows.
[<Literal>]
val Longest: int = 64

/// The values with `Longest` zeros after each span, at unit variance. Each span, given by its first place and its
/// length, is centred alone, since levels that differ between segments would look like memory.
val spaced: spans: (int * int)[] -> given: float32[] -> float32[]

/// Entry l is the mean of a(t) b(t + l + 1) over `count` rows, for two spaced signals.
val products: width: Width -> count: int -> a: float32[] -> b: float32[] -> float[]

/// Samples for measuring a test of independence.
module internal WaveletIca.Core.Shapes

/// n points of two dependent channels. Only those of "line" are correlated.
val dependent: shape: string -> n: int -> random: Generator -> float[,]

/// n rows of independent channels. Besides the names in Laws, "rounded" is a normal value rounded to a whole number.
val independent: laws: string[] -> n: int -> random: Generator -> float[,]

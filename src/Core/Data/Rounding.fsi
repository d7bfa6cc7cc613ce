/// How coarsely a channel was stored, judged from its values: on a lattice (integers, fixed decimals, EDF), to a few
/// significant digits, or in single precision. Rounding to a step q adds noise of variance q²/12.
module internal WaveletIca.Core.Rounding

/// The variance of the rounding noise in a sample of one channel.
val variance: values: float[] -> float

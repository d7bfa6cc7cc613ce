/// Lowers a signal's rate by a whole factor.
module internal WaveletIca.Core.Signal.Decimation

/// Keeps every `factor`-th value after a Hann-windowed sinc filter.
val decimate: factor: int -> signal: float[] -> float[]

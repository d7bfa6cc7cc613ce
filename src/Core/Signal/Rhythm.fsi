/// What repeats in a signal: a train of pulses, or one dominant frequency.
module internal WaveletIca.Core.Signal.Rhythm

/// The rows from one pulse to the next in a train of brief pulses, or NaN if the signal is no such train.
val pulseInterval: signal: float[] -> float

/// The centre of the band around the highest entry of a power spectrum, counted in entries, or NaN unless that band
/// holds half of the power. The band reaches two entries or a tenth of its frequency each way, whichever is more.
val dominantFrequency: power: float[] -> float

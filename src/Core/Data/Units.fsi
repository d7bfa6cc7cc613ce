/// What each channel is multiplied by wherever variances are added across channels: in a reduction, and in the shares
/// of the components. Tesla cannot be added to volts, so channels in different units are made to count equally.
module internal WaveletIca.Core.Units

/// The weight of each channel, from its standard deviation and the name of its unit, if those are known.
/// Channels in one unit keep their proportions, and those of each unit have a mean variance of 1.
val weights: units: string[] option -> scales: float[] -> float[]

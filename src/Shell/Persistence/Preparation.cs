namespace WaveletIca;

/// <summary>What was done to a recording before its fit. A model keeps it as a record; it never filters.</summary>
/// <param name="Rate">Samples a second.</param>
/// <param name="HighPass">The cutoff in hertz.</param>
/// <param name="MaxAmplitude">The distance from the median past which a row was left out.</param>
/// <param name="ExcludedTimes">One row for each range left out: its start and end in seconds.</param>
internal sealed record Preparation(double? Rate, double? HighPass, double? MaxAmplitude, double[,] ExcludedTimes);

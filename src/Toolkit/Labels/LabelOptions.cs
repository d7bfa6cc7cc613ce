namespace WaveletIca.Toolkit;

/// <summary>What labelling should know beyond the recording.</summary>
public sealed record LabelOptions
{
    /// <summary>The frequency of the mains in hertz. By default, the recording's own, or else 50 or 60.</summary>
    public double? LineFrequency { get; init; }

    internal void Check()
    {
        if (LineFrequency is not (null or (> Labels.Bands.Lowest and < double.PositiveInfinity)))
        {
            throw new ArgumentException("--line-frequency must be a frequency above 1 Hz, such as 50 or 60.");
        }
    }
}

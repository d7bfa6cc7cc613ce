namespace WaveletIca;

/// <summary>What was done to a recording before its fit. A model keeps it as a record, and never filters.</summary>
public sealed record IcaPreparation
{
    /// <summary>Samples a second, if known.</summary>
    public double? Rate { get; init; }

    /// <summary>The cutoff in hertz of the high-pass that the fitted rows had been through.</summary>
    public double? HighPass { get; init; }

    /// <summary>The distance from a channel's median past which a row was left out.</summary>
    public double? MaxAmplitude { get; init; }

    /// <summary>The stretches that were excluded by hand, in seconds from the first sample.</summary>
    public IReadOnlyList<(double Start, double End)> ExcludedTimes { get; init => field = [.. value]; } = [];

    /// <inheritdoc/>
    public bool Equals(IcaPreparation? other) =>
        other is not null && (Rate, HighPass, MaxAmplitude) == (other.Rate, other.HighPass, other.MaxAmplitude)
        && ExcludedTimes.SequenceEqual(other.ExcludedTimes);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rate, HighPass, MaxAmplitude, ExcludedTimes.Count);
}

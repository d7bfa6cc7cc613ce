namespace WaveletIca;

// The same separation, for data that differs from the fitted rows in a known way.
public sealed partial class IcaModel
{
    /// <summary>What was done to the recording before the fit, if that was recorded.</summary>
    public IcaPreparation? Preparation { get; internal init; }

    /// <summary>The same model, with a record of how its rows were prepared, which is saved with it.</summary>
    /// <param name="preparation">The record.</param>
    /// <returns>A new model.</returns>
    /// <exception cref="ArgumentException">The cutoff is not above 0, or a time is not finite.</exception>
    public IcaModel WithPreparation(IcaPreparation preparation)
    {
        ArgumentNullException.ThrowIfNull(preparation);
        return preparation.HighPass is null or > 0
            && preparation.ExcludedTimes.All(range => double.IsFinite(range.Start) && double.IsFinite(range.End))
            ? Copy(mean, unmixing, mixing, preparation)
            : throw new ArgumentException("HighPass must be above 0, and ExcludedTimes finite.", nameof(preparation));
    }

    /// <summary>
    /// The same model about another mean. After a fit to filtered rows, give it the mean of the unfiltered ones: their
    /// sources are then centred, and removing one leaves each channel's level where it was.
    /// </summary>
    /// <param name="channelMeans">One for each channel.</param>
    /// <returns>A new model.</returns>
    /// <exception cref="ArgumentException">There is not one finite value for each channel.</exception>
    public IcaModel WithMean(IReadOnlyList<double> channelMeans)
    {
        ArgumentNullException.ThrowIfNull(channelMeans);
        return channelMeans.Count == ChannelCount && channelMeans.All(double.IsFinite)
            ? Copy([.. channelMeans], unmixing, mixing, Preparation)
            : throw new ArgumentException(
                $"Give a finite mean for each of the {ChannelCount} channels.", nameof(channelMeans));
    }

    private IcaModel Copy(double[] centre, double[,] forth, double[,] back, IcaPreparation? preparation) =>
        new(
            ChannelNames, centre, forth, back, explainedVariance, StopReason, Iterations, [.. Trace], Options,
            Diagnostics)
        {
            Preparation = preparation,
        };
}

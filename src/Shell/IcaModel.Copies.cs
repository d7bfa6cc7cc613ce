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
            ? Copy(mean, unmixing, mixing, preparation, ChannelUnits)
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
            ? Copy([.. channelMeans], unmixing, mixing, Preparation, ChannelUnits)
            : throw new ArgumentException(
                $"Give a finite mean for each of the {ChannelCount} channels.", nameof(channelMeans));
    }

    /// <summary>The same model for channels in other units. It gives the same sources.</summary>
    /// <param name="units">The new unit of each channel.</param>
    /// <param name="factors">What each channel's values were multiplied by: 0.001 from µV to mV.</param>
    /// <returns>A new model.</returns>
    /// <exception cref="ArgumentException">There is not one unit, and one factor above 0, for each channel.</exception>
    public IcaModel WithUnits(IReadOnlyList<string> units, IReadOnlyList<double> factors)
    {
        ArgumentNullException.ThrowIfNull(units);
        ArgumentNullException.ThrowIfNull(factors);
        if (units.Count != ChannelCount || units.Contains(null) || factors.Count != ChannelCount
            || !factors.All(factor => factor > 0 && double.IsFinite(factor)))
        {
            throw new ArgumentException($"Give a unit and a factor above 0 for each of the {ChannelCount} channels.");
        }

        var (centre, forth, back) = (Mean, Unmixing, Mixing);
        for (var channel = 0; channel < ChannelCount; channel++)
        {
            centre[channel] *= factors[channel];
            for (var component = 0; component < ComponentCount; component++)
            {
                forth[component, channel] /= factors[channel];
                back[channel, component] *= factors[channel];
            }
        }

        return Copy(centre, forth, back, Preparation, units);
    }

    private IcaModel Copy(
        double[] centre, double[,] forth, double[,] back, IcaPreparation? preparation, IReadOnlyList<string>? units) =>
        new(
            ChannelNames, centre, forth, back, explainedVariance, StopReason, Iterations, [.. Trace],
            Options with { ChannelUnits = units }, Diagnostics)
        {
            Preparation = preparation,
        };
}

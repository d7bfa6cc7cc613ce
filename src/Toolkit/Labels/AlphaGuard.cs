using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// The last check before components are called artefacts: what their removal together does to the alpha band where
/// that is strongest. A rule sees what a component is mostly made of, and this sees what else would go with it.
/// </summary>
internal static class AlphaGuard
{
    /// <summary>The share of a watched channel's alpha power that cleaning may take.</summary>
    private const double MostLoss = 0.08;

    private const int WatchedChannels = 3;

    /// <summary>The share of its largest weight that a blink still has in the row F.</summary>
    private const double ByTheEyes = 0.3;

    /// <summary>A component this much of which is hum, or repeats with a beat, has no room for brain signal.</summary>
    private const double Pure = 0.9;

    /// <summary>Holds back the artefacts that cost too much. The eyes come first, and then the cheapest.</summary>
    public static void Apply(
        ComponentLabel[] labels, Features[] features, Survey survey, HeadLayout layout, double[,] mixing)
    {
        var candidates = layout.FromTheBack ?? AwayFromTheEyes(survey.Alpha.ChannelsByStrength(), labels, features);
        int[] watched = [.. candidates.Take(WatchedChannels)];
        double[][] left = [.. watched.Select(survey.Alpha.Channel)];
        double[][] Without(int component)
        {
            var source = survey.Alpha.Source(component);
            return [.. watched.Select((channel, i) =>
                left[i].Zip(source, (x, s) => x - (mixing[channel, component] * s)).ToArray())];
        }

        var pure = labels.Where(label => label.IsArtefact && IsPure(label.Kind, features[label.Component])).ToArray();
        foreach (var label in pure)
        {
            left = Without(label.Component);
        }

        double[] whole = [.. left.Select(Power)];
        var lost = new double[watched.Length];
        double[] LostWith(ComponentLabel label) => [.. Without(label.Component).Select((rest, i) =>
            lost[i] + (MayBeBrain(label, features[label.Component]) * (Power(left[i]) - Power(rest)) / whole[i]))];

        var others = labels.Where(label => label.IsArtefact).Except(pure)
            .OrderBy(label => (label.Kind != ComponentKind.Eye, LostWith(label).Max()))
            .ToArray();
        foreach (var label in others)
        {
            var shares = LostWith(label);
            if (shares.Zip(watched).Max() is ( > MostLoss and var share, var channel))
            {
                labels[label.Component] = label.HeldBack(
                    $"but without it {layout.Names[channel]} would lose {Percent(share)} of its 8 to 13 Hz power, "
                    + "which may be brain signal");
            }
            else
            {
                (left, lost) = (Without(label.Component), shares);
            }
        }
    }

    /// <summary>
    /// Where blinks are large they are most of the band themselves. If that is everywhere, all are watched.
    /// </summary>
    private static int[] AwayFromTheEyes(int[] channels, ComponentLabel[] labels, Features[] features)
    {
        var byTheEyes = labels.Where(label => label is { Kind: ComponentKind.Eye, IsArtefact: true })
            .SelectMany(label => features[label.Component].Map.ChannelsOver(ByTheEyes));
        return channels.Except(byTheEyes).ToArray() is { Length: > 0 } away ? away : channels;
    }

    /// <summary>A QRS complex has much of its own power in the band, and the brain's does not repeat with it.</summary>
    private static double MayBeBrain(ComponentLabel label, Features features) =>
        label.Kind == ComponentKind.Heart && Criteria.NoAlpha.Score(features) == 1
            ? 1 - (features.Course.Beats?.Repeated ?? 0)
            : 1;

    private static bool IsPure(ComponentKind kind, Features features) => kind switch
    {
        ComponentKind.Line => features.Hum.Share >= Pure,
        ComponentKind.Heart => features.Course.Beats?.Repeated >= Pure,
        ComponentKind.Channel => Criteria.WhollyOneChannel.Score(features) == 1,
        _ => false,
    };

    private static double Power(double[] values) => values.Sum(value => value * value);
}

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

    /// <summary>A component this much of which is hum, or repeats with a beat, has no room for brain signal.</summary>
    private const double Pure = 0.9;

    /// <summary>Holds back the artefacts that cost too much. The eyes come first, and then the cheapest.</summary>
    public static void Apply(ComponentLabel[] labels, Features[] features, Survey survey, HeadLayout layout, double[,] mixing)
    {
        int[] watched = [.. (layout.FromTheBack ?? survey.Alpha.ChannelsByStrength()).Take(WatchedChannels)];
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
        (double Share, int Channel) Loss(double[][] rest) =>
            watched.Select((channel, i) => (Share: 1 - (Power(rest[i]) / whole[i]), channel)).Max();

        var others = labels.Where(label => label.IsArtefact).Except(pure)
            .OrderBy(label => (label.Kind != ComponentKind.Eye, Loss(Without(label.Component)).Share))
            .ToArray();
        foreach (var label in others)
        {
            var rest = Without(label.Component);
            if (Loss(rest) is { Share: > MostLoss } loss)
            {
                labels[label.Component] = label.HeldBack(
                    $"but without it {layout.Names[loss.Channel]} would lose {Percent(loss.Share)} of its 8 to 13 Hz "
                    + "power, which may be brain signal");
            }
            else
            {
                left = rest;
            }
        }
    }

    private static bool IsPure(ComponentKind kind, Features features) => kind switch
    {
        ComponentKind.Line => features.Hum.Share >= Pure,
        ComponentKind.Heart => features.Course.Beats?.Repeated >= Pure,
        _ => false,
    };

    private static double Power(double[] values) => values.Sum(value => value * value);
}

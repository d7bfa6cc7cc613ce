namespace WaveletIca.Toolkit.Labels;

/// <summary>The labels in brief, as the terminal and the report's opening give them.</summary>
internal static class LabelSummary
{
    /// <summary>Pulses within this share of each other are one heart's.</summary>
    private const double SamePulse = 0.06;

    /// <summary>The components of each kind but "other", the surest first. Each heart has a group of its own.</summary>
    public static IEnumerable<ComponentLabel[]> Groups(IReadOnlyList<ComponentLabel> labels)
    {
        var found = labels.Where(label => label.Kind != ComponentKind.Other)
            .OrderByDescending(label => label.Confidence)
            .ToArray();
        double[] pulses = [.. found.Select(label => label.Pulse).OfType<double>()];

        // A component that only follows an ECG channel has no pulse of its own, and joins the surest heart.
        double Heart(ComponentLabel label) =>
            pulses.FirstOrDefault(pulse => Math.Abs((label.Pulse ?? pulse) - pulse) < SamePulse * pulse);

        return found.GroupBy(label => (label.Kind, label.Kind == ComponentKind.Heart ? Heart(label) : 0))
            .Select(group => group.ToArray())
            .OrderBy(group => group[0].Kind);
    }

    /// <summary>"Eye", or "Heart, 72 beats a minute".</summary>
    public static string Title(ComponentLabel[] group) =>
        group.Select(label => label.Pulse).FirstOrDefault(pulse => pulse is not null) is { } pulse
            ? $"{group[0].Kind}, {Wording.Number(pulse, "0")} beats a minute"
            : $"{group[0].Kind}";

    /// <summary>Such as "Muscle: components 30 and 31; and component 45, which clean --auto keeps."</summary>
    public static IEnumerable<string> Lines(IReadOnlyList<ComponentLabel> labels) => Groups(labels).Select(group =>
    {
        var parts = group.OrderBy(label => (!label.IsArtefact, label.Component))
            .GroupBy(label => label.IsArtefact ? "" : ", which clean --auto keeps", label => label.Component)
            .Select(part => Wording.Components([.. part]).ToLowerInvariant() + part.Key);
        return $"{Title(group)}: {string.Join("; and ", parts)}.";
    });
}

using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit.Study;

/// <summary>The figures by which a cleaned sitting is compared with the others.</summary>
internal sealed record Figures
{
    /// <summary>After cleaning, a sound channel is not this many times the size of the middle one.</summary>
    private const double LoudRatio = 5;

    public double Seconds { get; init; }

    public int Channels { get; init; }

    public string[] BadChannels { get; init; } = [];

    public string[] FlatChannels { get; init; } = [];

    public string[] LoudChannels { get; init; } = [];

    public int Components { get; init; }

    /// <summary>
    /// How many components may be mixed with others, by the fit's own errors. The rest are not thereby reliable.
    /// </summary>
    public int Uncertain { get; init; }

    public bool Converged { get; init; }

    /// <summary>How many components of each label were removed.</summary>
    public Dictionary<string, int> Removed { get; init; } = [];

    /// <summary>How many statuses a person has changed.</summary>
    public int Edited { get; init; }

    public double VarianceRemoved { get; init; }

    /// <summary>The share of the variance in components that were removed although they may be mixed.</summary>
    public double VarianceUncertain { get; init; }

    /// <summary>The share of the variance in components that stayed although they are labelled as artefacts.</summary>
    public double VarianceDoubtful { get; init; }

    /// <summary>
    /// The middle channel's standard deviation after cleaning, in the band of the fit, if it is in volts.
    /// </summary>
    public double? Microvolts { get; init; }

    /// <summary>What was removed, such as "2 eye, 1 line".</summary>
    public string Kinds() => string.Join(", ", Removed.Select(kind => $"{kind.Value} {kind.Key}"));

    public static Figures Of(AutoCleaning cleaning, int[] removed, double seconds)
    {
        var (model, recording, labels) = (cleaning.Projector.Model, cleaning.Projector.Recording, cleaning.Labels);
        var (mixing, variances) = (model.Mixing, model.ExplainedVariance);
        int[] kept = [.. Enumerable.Range(0, labels.Count).Except(removed)];
        int[] uncertain = [.. Verdict.Reliabilities(model).Index()
            .Where(word => word.Item is Verdict.Uncertain or Verdict.Confused).Select(word => word.Index)];
        double? Factor(int channel) => Units.Factor(model.ChannelUnits?[channel] ?? "", "uV");
        double Size(int channel) => (Factor(channel) ?? 1) * Math.Sqrt(kept.Sum(k => Math.Pow(mixing[channel, k], 2)));

        int[] bySize = [.. Enumerable.Range(0, model.ChannelCount)
            .Except(model.Diagnostics.ConstantChannels).OrderBy(Size)];
        var middle = bySize[bySize.Length / 2];
        return new()
        {
            Seconds = seconds,
            Channels = model.ChannelCount,
            BadChannels = [.. recording.Channels
                .Where(channel => channel is { IsBad: true, Sensor: SensorType.Eeg or SensorType.Unknown })
                .Select(channel => channel.Name)],
            FlatChannels = [.. model.Diagnostics.ConstantChannels.Select(channel => model.ChannelNames[channel])],
            LoudChannels = [.. bySize.Where(channel => Size(channel) > LoudRatio * Size(middle))
                .Select(channel => model.ChannelNames[channel])],
            Components = model.ComponentCount,
            Uncertain = uncertain.Length,
            Converged = model.Converged,
            Removed = removed.CountBy(component => labels[component].Name).ToDictionary(),
            Edited = removed.Except(cleaning.Artefacts).Count() + cleaning.Artefacts.Except(removed).Count(),
            VarianceRemoved = removed.Sum(component => variances[component]),
            VarianceUncertain = removed.Intersect(uncertain).Sum(component => variances[component]),
            VarianceDoubtful = kept.Where(k => labels[k] is { Kind: not ComponentKind.Other, IsArtefact: false })
                .Sum(component => variances[component]),
            Microvolts = Factor(middle) is null ? null : Size(middle),
        };
    }
}

using WaveletIca.Toolkit.Workflow;
using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// Labels a model's components: measures them, tells what sort of recording it is, applies the rules for that sort, and
/// holds back what would cost signal.
/// </summary>
internal static class Labeller
{
    /// <summary>Below this many hertz a recording cannot hold any of the artefacts.</summary>
    public const double LowestRate = 32;

    /// <summary>Sound files also hold slow signals, such as an ECG. From this many hertz they hold sound.</summary>
    private const double SoundFrom = 4000;

    /// <summary>A spectrum that falls more steeply than this is like the brain's.</summary>
    private const double BrainSlope = -0.7;

    /// <summary>
    /// Channels with no names pass for EEG if there are this many, with this share of falling spectra.
    /// </summary>
    private const int FewestUnnamed = 8;
    private const double LeastBrainLike = 1.0 / 3;

    /// <summary>Decibels of an alpha peak that chance does not give.</summary>
    private const double ClearAlpha = 4;

    /// <summary>
    /// What holds this share of the variance is what was recorded, unless that is known to be the brain.
    /// </summary>
    private const double MainSignal = 0.5;

    /// <summary>An excess kurtosis that is worth a word although no rule fits.</summary>
    private const double Spiky = 20;

    private static readonly double[] UsualMains = [50, 60];

    public static bool IsSound(Projector projector) =>
        projector.Recording.Format == RecordingFormat.Wav && projector.Rate >= SoundFrom;

    public static IReadOnlyList<ComponentLabel> Label(Projector projector, LabelOptions options, Work work)
    {
        options.Check();
        var (model, isSound) = (projector.Model, IsSound(projector));
        if (projector.Rate is not { } rate || rate < LowestRate)
        {
            return Unjudged(model, projector.Rate is null ? "the sampling rate is unknown" : "the rate is too low");
        }

        if (Survey.Take(projector, rate, isSound, work) is not { } survey)
        {
            return Unjudged(model, "the recording is too short");
        }

        var layout = HeadLayout.Of(projector);
        var mains =
            (options.LineFrequency ?? projector.Recording.LineFrequency) is > 0 and { } stated ? [stated] : UsualMains;
        var features = Measure(survey, layout, model, mains);
        var labels = Judge(features, isSound ? [Scope.All] : [Scope.All, Scope.NotSound]);
        if (isSound || !(layout.IsOnTheHead || BehavesLikeEeg(layout, features, labels, model)))
        {
            return [.. labels.Select(label => Spare(label, labels, model) with { IsOffTheHead = !isSound })];
        }

        Scope[] unmapped = layout.SeesTheEyes ? [] : [Scope.HeadWithoutMap];
        features = [.. features.Select(each => each with { Hum = each.Bands.Hum(harmonicsAlone: true) })];
        Scope[] scopes = [Scope.All, Scope.NotSound, Scope.Head, .. unmapped];
        features = WithBlinks(features, Judge(features, scopes));
        labels = Judge(features, scopes);
        AlphaGuard.Apply(labels, features, survey, layout, model.Mixing);
        return labels;
    }

    public static ComponentLabel[] Unjudged(IcaModel model, string why) =>
        [.. Enumerable.Range(0, model.ComponentCount)
            .Select(component => new ComponentLabel(component, ComponentKind.Other, 0, [$"not judged: {why}"]))];

    private static Features[] Measure(Survey survey, HeadLayout layout, IcaModel model, double[] mains)
    {
        var mixing = model.Mixing;
        Bands[] bands = [.. Enumerable.Range(0, survey.Courses.Length).Select(i => survey.BandsOf(i, mains))];
        var brainLike = bands.Average(each => each.Slope < BrainSlope ? 1.0 : 0);
        var scales = Scales(layout, mixing);
        return [.. bands.Select((each, component) => new Features(
            new MapShape(layout, [.. scales.Select((scale, channel) => mixing[channel, component] / scale)]),
            each,
            survey.Courses[component],
            each.Hum(harmonicsAlone: false),
            brainLike)
        {
            RowsPerWeight = model.Diagnostics.SampleCount / Math.Pow(model.ComponentCount, 2),
        })];
    }

    /// <summary>
    /// For each channel, the usual size of those in its unit, so that weights in different units compare.
    /// </summary>
    private static double[] Scales(HeadLayout layout, double[,] mixing)
    {
        double Size(int channel) =>
            Math.Sqrt(Enumerable.Range(0, mixing.GetLength(1)).Sum(k => mixing[channel, k] * mixing[channel, k]));

        var usual = layout.Channels.Index().GroupBy(each => each.Item.Unit, each => Size(each.Index))
            .ToDictionary(unit => unit.Key, unit => unit.Order().ElementAt(unit.Count() / 2));
        return [.. layout.Channels.Select(channel => usual[channel.Unit] > 0 ? usual[channel.Unit] : 1)];
    }

    private static ComponentLabel[] Judge(Features[] features, Scope[] scopes) =>
        [.. features.Select((each, component) =>
        {
            var (rule, score) = Rules.All.Where(rule => scopes.Contains(rule.Scope))
                .Select(rule => (rule, Score: rule.Score(each)))
                .MaxBy(met => met.Score);
            string[] reasons = score < Rules.Likely
                ? [Describe(each, scopes)]
                : [.. rule.Criteria.Select(criterion => criterion.Reason(each)).OfType<string>()];
            return score < Rules.Likely
                ? new ComponentLabel(component, ComponentKind.Other, 1 - score, reasons)
                : new ComponentLabel(component, rule.Kind, score, reasons)
                {
                    Pulse = rule.Criteria.Contains(Criteria.RegularBeats) ? each.Course.Beats!.PerMinute : null,
                };
        })];

    /// <summary>
    /// Compares every other component with the eye component that is most like blinks, if there is one.
    /// </summary>
    private static Features[] WithBlinks(Features[] features, ComponentLabel[] labels)
    {
        var blinking = features
            .Where((each, i) => labels[i] is { Kind: ComponentKind.Eye, IsArtefact: true } && each.Course.Blinks > 1)
            .MaxBy(each => Math.Abs(each.Course.Skewness));
        return [.. features.Select(each => blinking is null || each == blinking ? each : each with
        {
            DuringBlinks = each.Course.During(blinking.Course),
            WhereBlinksAre = each.Map.Within(blinking.Map),
        })];
    }

    /// <summary>
    /// Channels that nothing describes are EEG if their spectra are like it, and the heart is not most of it.
    /// </summary>
    private static bool BehavesLikeEeg(
        HeadLayout layout, Features[] features, ComponentLabel[] labels, IcaModel model) =>
        layout.MayBeOnTheHead
        && model.ChannelCount >= FewestUnnamed
        && features[0].BrainLikeShare >= LeastBrainLike
        && labels.Any(label => label.Kind == ComponentKind.Other
            && features[label.Component].Bands.AlphaPeak?.Decibels >= ClearAlpha)
        && Share(ComponentKind.Heart, labels, model) < MainSignal;

    /// <summary>Away from the head, a heartbeat or a large wave at the mains frequency may be the signal.</summary>
    private static ComponentLabel Spare(ComponentLabel label, ComponentLabel[] labels, IcaModel model) =>
        label.Kind == ComponentKind.Heart || (label.IsArtefact && Share(label.Kind, labels, model) >= MainSignal)
            ? label.HeldBack("but this is not EEG, so it may be what was meant to be recorded")
            : label;

    private static double Share(ComponentKind kind, ComponentLabel[] labels, IcaModel model) =>
        model.ExplainedVariance.Where((_, component) => labels[component].Kind == kind).Sum();

    /// <summary>What there is to say of a component that no rule fits.</summary>
    private static string Describe(Features features, Scope[] scopes) => features switch
    {
        _ when !scopes.Contains(Scope.NotSound) => "sound, and not mains hum",
        { Bands.AlphaPeak: { Decibels: >= ClearAlpha } peak } when scopes.Contains(Scope.Head) =>
            $"a rhythm near {Number(peak.Hertz, "0")} Hz, as the brain has",
        { Course.Kurtosis: > Spiky } => "rare large spikes",
        { Bands.Dominant: < 2 * Bands.Lowest } => "slow waves",
        { Bands.Dominant: { } hertz } => $"waves near {Number(hertz, "0")} Hz",
        _ when scopes.Contains(Scope.Head) => "like none of the artefacts",
        _ => "neither a heartbeat nor hum",
    };
}

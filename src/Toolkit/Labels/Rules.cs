using static WaveletIca.Toolkit.Labels.Criteria;

namespace WaveletIca.Toolkit.Labels;

/// <summary>Which recordings a rule is for.</summary>
internal enum Scope
{
    /// <summary>Any, sound too.</summary>
    All,

    /// <summary>Any but sound, where a beat is music.</summary>
    NotSound,

    /// <summary>EEG or MEG.</summary>
    Head,

    /// <summary>EEG or MEG with too few positions for a map.</summary>
    HeadWithoutMap,
}

/// <summary>One way to recognise an artefact. It is as sure as its weakest criterion.</summary>
internal sealed record Rule(ComponentKind Kind, Scope Scope, params Criterion[] Criteria)
{
    public double Score(Features features) => Criteria.Min(criterion => criterion.Score(features));
}

/// <summary>The rules, as docs/labels.md tabulates them. A component takes the kind of the rule that it meets best.</summary>
internal static class Rules
{
    /// <summary>A component that meets no rule this well is "other".</summary>
    public const double Likely = 0.5;

    /// <summary>From here a component is removed unasked. It is high because removing brain signal is the worse mistake.</summary>
    public const double Confident = 0.8;

    /// <summary>The most that a component gets when its removal would cost signal.</summary>
    public const double HeldBack = 0.75;

    /// <summary>Of rules that are met equally well, the first wins.</summary>
    public static IReadOnlyList<Rule> All { get; } =
    [
        new(ComponentKind.Line, Scope.All, MostlyHum),
        new(ComponentKind.Heart, Scope.NotSound, RegularBeats, SharpBeats, RepeatedBeat),
        new(ComponentKind.Heart, Scope.NotSound, FollowsEcg),
        new(ComponentKind.Eye, Scope.Head, OneSided, PeaksAtTheEyes, Frontal, Slow, NoAlpha),
        new(ComponentKind.Eye, Scope.Head, Sudden, PeaksAtTheEyes, SteeplyFrontal, NotOneChannel, Slow, NoAlpha),
        new(ComponentKind.Eye, Scope.Head, Sideways, Sudden, PeaksAtTheEyes, MostlyFrontal, PartlySlow, NoAlpha),
        new(ComponentKind.Eye, Scope.Head, FollowsEog, Slow, NoAlpha),
        new(ComponentKind.Eye, Scope.HeadWithoutMap, ManyBlinks, MostlyBlinks, OneSided, NotOneChannel, Slow, NoAlpha),
        new(ComponentKind.Eye, Scope.Head, MovesWithBlinks, BeyondChance, PeaksWhereBlinksDo, PartlySlow, NoAlpha),
        new(ComponentKind.Muscle, Scope.Head, RisingSpectrum, Focal, NoAlpha, BrainAround),
        new(ComponentKind.Channel, Scope.Head, OneChannel, Pops, NoAlpha, BrainAround),
        new(ComponentKind.Channel, Scope.Head, OneChannel, FlatSpectrum, NoAlpha, BrainAround),
        new(ComponentKind.Muscle, Scope.Head, FlatSpectrum, Focal, NoAlpha, BrainAround),
    ];
}

using static WaveletIca.Toolkit.ComponentKind;
using static WaveletIca.Toolkit.Labels.Criteria;
using static WaveletIca.Toolkit.Labels.Scope;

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

/// <summary>
/// The rules, as docs/labels.md tabulates them. A component takes the kind of the rule that it meets best.
/// </summary>
internal static class Rules
{
    /// <summary>A component that meets no rule this well is "other".</summary>
    public const double Likely = 0.5;

    /// <summary>
    /// From here a component is removed unasked. It is high because removing brain signal is the worse mistake.
    /// </summary>
    public const double Confident = 0.8;

    /// <summary>The most that a component gets when its removal would cost signal.</summary>
    public const double HeldBack = 0.75;

    /// <summary>Of rules that are met equally well, the first wins.</summary>
    public static IReadOnlyList<Rule> All { get; } =
    [
        new(Line, Scope.All, MostlyHum),
        new(Heart, NotSound, RegularBeats, SharpBeats, RepeatedBeat),
        new(Heart, NotSound, FollowsEcg),
        new(Eye, Head, OneSided, NoSpikes, PeaksAtTheEyes, Frontal, Slow, LittleAlpha),
        new(Eye, Head, Sudden, Steps, NoSpikes, PeaksAtTheEyes, SteeplyFrontal, NotOneChannel, Slow, NoAlpha),
        new(Eye, Head, Sideways, Sudden, Steps, NoSpikes, PeaksAtTheEyes, MostlyFrontal, PartlySlow, NoAlpha),
        new(Eye, Head, FollowsEog, Sudden, NoSpikes, Slow, NoAlpha),
        new(Eye, HeadWithoutMap, ManyBlinks, MostlyBlinks, OneSided, NotOneChannel, Slow, LittleAlpha),
        new(Eye, HeadWithoutMap, Sudden, PlainSteps, NoSpikes, SeveralChannels, Slow, NoAlpha),
        new(Eye, Head, MovesWithBlinks, BeyondChance, NoSpikes, PeaksWhereBlinksDo, PartlySlow, NoAlpha),
        new(Muscle, Head, RisingSpectrum, Focal, AtAnElectrode, NoAlpha, BrainAround, EnoughRows),
        new(ComponentKind.Channel, Head, OneChannel, Pops, AtAnElectrode, NoAlpha, BrainAround, EnoughRows),
        new(ComponentKind.Channel, Head, OneChannel, FlatSpectrum, AtAnElectrode, NoAlpha, BrainAround, EnoughRows),
        new(ComponentKind.Channel, Head, WhollyOneChannel, AtAnElectrode, NoAlpha, BrainAround, EnoughRows),
        new(Muscle, Head, FlatSpectrum, Focal, AtTheRim, NoAlpha, BrainAround, EnoughRows),
        new(Muscle, Head, FlatSpectrum, SharplyFocal, AtAnElectrode, NoAlpha, BrainAround, EnoughRows),
    ];
}

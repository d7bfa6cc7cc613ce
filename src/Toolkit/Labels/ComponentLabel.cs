using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Toolkit;

/// <summary>What a component is taken for.</summary>
public enum ComponentKind
{
    /// <summary>None of the artefacts: brain signal, a mixture, or whatever else was recorded.</summary>
    Other,

    /// <summary>Blinks or eye movements.</summary>
    Eye,

    /// <summary>A heartbeat.</summary>
    Heart,

    /// <summary>A muscle of the scalp, face or neck.</summary>
    Muscle,

    /// <summary>Mains hum.</summary>
    Line,

    /// <summary>Noise or pops of one electrode.</summary>
    Channel,
}

/// <summary>What one component is taken for, how surely, and why.</summary>
public sealed record ComponentLabel
{
    internal ComponentLabel(int component, ComponentKind kind, double confidence, IReadOnlyList<string> reasons) =>
        (Component, Kind, Confidence, Reasons) = (component, kind, Math.Round(confidence, 2), reasons);

    /// <summary>The component, counted from 0.</summary>
    public int Component { get; }

    /// <summary>What it is taken for.</summary>
    public ComponentKind Kind { get; }

    /// <summary>The kind as the tool writes it: eye, heart, muscle, line, channel or other.</summary>
    public string Name => KindNames.Of(Kind);

    /// <summary>
    /// From 0 to 1: how well the component meets the weakest test for its kind, or, for
    /// <see cref="ComponentKind.Other"/>, how clearly it fails every artefact's. It is a score, not a probability.
    /// </summary>
    public double Confidence { get; private init; }

    /// <summary>What was measured, as phrases for people. There is at least one.</summary>
    public IReadOnlyList<string> Reasons { get; private init; }

    /// <summary>Whether it is an artefact with a confidence of 0.8 or more. Automatic cleaning removes these.</summary>
    public bool IsArtefact => Kind != ComponentKind.Other && Confidence >= Rules.Confident;

    /// <summary>Beats a minute, for a heart whose beats were found.</summary>
    internal double? Pulse { get; init; }

    /// <summary>Whether the rules for the head were passed over, because nothing shows that this is EEG.</summary>
    internal bool IsOffTheHead { get; init; }

    /// <summary>The label as a sentence, with the component counted from 1.</summary>
    /// <returns>Such as "Component 4, eye (0.95): ...".</returns>
    public override string ToString() =>
        $"Component {Component + 1}, {Name} ({Wording.Number(Confidence, "0.00")}): {string.Join("; ", Reasons)}.";

    /// <summary>The same label, with too little confidence to be removed unasked.</summary>
    internal ComponentLabel HeldBack(string reason) =>
        this with { Confidence = Math.Min(Confidence, Rules.HeldBack), Reasons = [.. Reasons, reason] };
}

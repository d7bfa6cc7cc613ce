using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Toolkit;

/// <summary>What automatic cleaning removes, and by which model.</summary>
public sealed record CleaningOptions
{
    /// <summary>The cutoff in hertz for a fit that names none.</summary>
    internal const double DefaultHighPass = 1;

    /// <summary>The model to use. By default, one is fitted.</summary>
    public IcaModel? Model { get; init; }

    /// <summary>How to fit, where no model is given. Unless it names a high-pass, that is 1 Hz.</summary>
    public SeparationOptions Separation { get; init; } = new();

    /// <summary>What labelling should know.</summary>
    public LabelOptions Labels { get; init; } = new();

    /// <summary>The kinds of artefact to remove. By default, all five.</summary>
    public IReadOnlyList<ComponentKind> Kinds { get; init; } = KindNames.Artefacts;

    /// <summary>Further components to remove, from 0, whatever their labels.</summary>
    public IReadOnlyList<int> Remove { get; init; } = [];
}

namespace WaveletIca.Toolkit;

/// <summary>A model fitted to a recording.</summary>
public sealed class Separation
{
    internal Separation(IcaModel model, IReadOnlyList<string> notes) => (Model, Notes) = (model, notes);

    /// <summary>The model, which applies to the recording as given, whatever was filtered for the fit.</summary>
    public IcaModel Model { get; }

    /// <summary>Which channels and rows were left out and why, as sentences for people.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reasons to distrust the model that its diagnostics do not show, such as drift.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

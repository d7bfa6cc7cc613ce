namespace WaveletIca.Toolkit;

/// <summary>What automatic cleaning found and did.</summary>
public sealed class Cleaning
{
    internal Cleaning(
        IcaModel model, IReadOnlyList<ComponentLabel> labels, IReadOnlyList<int> removed,
        IReadOnlyList<string> notes) =>
        (Model, Labels, Removed, Notes) = (model, labels, removed, notes);

    /// <summary>The model that was given or fitted.</summary>
    public IcaModel Model { get; }

    /// <summary>A label for each of its components.</summary>
    public IReadOnlyList<ComponentLabel> Labels { get; }

    /// <summary>The components that were removed, from 0, in order. With none, the recording is unchanged.</summary>
    public IReadOnlyList<int> Removed { get; }

    /// <summary>Whatever was left out, assumed or warned of, as sentences for people.</summary>
    public IReadOnlyList<string> Notes { get; }
}

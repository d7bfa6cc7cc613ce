namespace WaveletIca.Toolkit.Report;

/// <summary>What a report says about a recording beyond its model and its rows.</summary>
/// <param name="Title">The name of the recording.</param>
/// <param name="RowCount">How many rows the report will be given, gaps included.</param>
internal sealed record ReportSubject(string Title, long RowCount)
{
    /// <summary>Rows a second, if known.</summary>
    public double? Rate { get; init; }

    /// <summary>Whether the recording came from a sound file.</summary>
    public bool IsAudio { get; init; }

    /// <summary>The cutoff in hertz of a high-pass filter that the rows have been through.</summary>
    public double? HighPass { get; init; }

    /// <summary>A label for each component.</summary>
    public IReadOnlyList<ComponentLabel> Labels { get; init; } = [];

    /// <summary>The components that are ticked when the page opens.</summary>
    public IReadOnlyList<int> Ticked { get; init; } = [];

    /// <summary>Sentences on what was left out before the fit.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The command that ticked components go into, if there can be one.</summary>
    public CleanLine? Clean { get; init; }

    /// <summary>Sound files also hold slow signals, such as an ECG, which are not worth hearing.</summary>
    public bool IsSound => IsAudio && Rate >= 4000;
}

namespace WaveletIca.Toolkit.Study;

/// <summary>Some files of a sitting, and what they were made from.</summary>
/// <param name="Key">The digest of all that they depend on.</param>
/// <param name="Files">Each file's name and digest.</param>
/// <param name="Notes">What was assumed or left out in making them.</param>
/// <param name="Warnings">Reasons to distrust them.</param>
internal sealed record Step(string Key, Dictionary<string, string> Files, string[] Notes, string[] Warnings);

/// <summary>A recording or a sitting that could not be cleaned, and why.</summary>
internal sealed record Failure(string Name, string Message);

/// <summary>
/// What has been done for a sitting, as its record.json holds it. It has no time and no full path, so the same work
/// gives the same record anywhere.
/// </summary>
internal sealed record SittingRecord
{
    public string Version { get; init; } = "";

    public string[] Options { get; init; } = [];

    /// <summary>False while work is under way, and after it was cut short.</summary>
    public bool IsFinished { get; init; }

    public Failure[] Failures { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    public Figures? Figures { get; init; }

    /// <summary>The digest of each file that was read, by its path in the dataset.</summary>
    public Dictionary<string, string> Sources { get; init; } = [];

    /// <summary>For each run that the model was fitted to, the digest of what the fit took from it.</summary>
    public Dictionary<string, string> Fitted { get; init; } = [];

    public Dictionary<string, Step> Steps { get; init; } = [];
}

using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Toolkit.Report;

/// <summary>What a report says about a recording beyond its model and its rows.</summary>
/// <param name="Title">The name of the recording.</param>
/// <param name="RowCount">How many rows the report will be given, gaps included.</param>
internal sealed record ReportSubject(string Title, long RowCount)
{
    /// <summary>Rows a second, if known.</summary>
    public double? Rate { get; init; }

    /// <summary>Whether the recording is worth hearing.</summary>
    public bool IsSound { get; init; }

    /// <summary>The cutoff in hertz of a high-pass filter that the rows have been through.</summary>
    public double? HighPass { get; init; }

    /// <summary>A label for each component.</summary>
    public required IReadOnlyList<ComponentLabel> Labels { get; init; }

    /// <summary>Where the channels were.</summary>
    public required HeadLayout Layout { get; init; }

    /// <summary>The components that are ticked when the page opens.</summary>
    public IReadOnlyList<int> Ticked { get; init; } = [];

    /// <summary>Sentences on what was left out before the fit.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The command that ticked components go into, if there can be one.</summary>
    public CleanLine? Clean { get; init; }

    /// <summary>Rows of which nothing is known but the names that the model has for their channels.</summary>
    public static ReportSubject Bare(IcaModel model, long rowCount) => new("", rowCount)
    {
        Labels = Labeller.Unjudged(model, "there is no recording"),
        Layout = new(
            [.. model.ChannelNames.Select(name => new Channel(name, ChannelKind.Signal, rowCount, null))],
            model.ChannelNames,
            model.Diagnostics.ConstantChannels),
    };
}

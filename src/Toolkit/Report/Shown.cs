namespace WaveletIca.Toolkit.Report;

/// <summary>The channels and components that a page has room for, each in its own order.</summary>
internal sealed record Shown(int[] Channels, int[] Components)
{
    /// <summary>This many cards and lanes leave over half of the page's size to the signals.</summary>
    private const int Most = 128;

    /// <summary>
    /// Components that are ticked or labelled come before the largest, and channels are spread evenly.
    /// </summary>
    public static Shown Of(IcaModel model, ReportSubject subject)
    {
        var count = Math.Min(Most, model.ChannelCount);
        var components = subject.Labels
            .OrderBy(label =>
                (!subject.Ticked.Contains(label.Component), !label.IsArtefact, label.Kind == ComponentKind.Other))
            .Select(label => label.Component);
        return new(
            [.. Enumerable.Range(0, count).Select(i => (int)((long)i * model.ChannelCount / count))],
            [.. components.Take(Most).Order()]);
    }

    public int Columns => Channels.Length + Components.Length;

    /// <summary>The shown columns, among the channels followed by the sources.</summary>
    public int[] Among(int channelCount) => [.. Channels, .. Components.Select(component => channelCount + component)];
}

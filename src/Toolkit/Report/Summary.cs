using System.Numerics;
using WaveletIca.Core.Signal;

namespace WaveletIca.Toolkit.Report;

/// <summary>All that a report keeps of the rows that stream past. Its size does not grow with their number.</summary>
internal sealed class Summary
{
    /// <summary>The most values in the excerpt, over all channels.</summary>
    private const int ExcerptValues = 1 << 22;

    public Summary(IcaModel model, ReportSubject subject, Shown shown)
    {
        var (components, rows) = (model.ComponentCount, subject.RowCount);
        int RowsIn(double seconds, int least, int most) =>
            (int)Math.Min(rows, Math.Clamp(seconds * (subject.Rate ?? 0), least, most));

        // Past 64 channels the traces get coarser, so that the page stays light.
        var stretches = Math.Clamp(64 * 1250 / shown.Channels.Length, 300, 1250);
        Channels = new Envelope(model.ChannelCount, rows, stretches);
        Sources = new Envelope(components, rows, stretches);
        Histogram = new Histogram(components, cells: 61, reach: 4);
        Outline = new Outline(shown.Among(model.ChannelCount), rows, (int)Math.Min(rows, 3 * stretches / 2));
        CloseRows = RowsIn(subject.IsSound ? 0.05 : 3, 200, 4096);
        CloseUps = new PeakWindow(components, rows, CloseRows);

        var segment = subject.IsSound ? RowsIn(0, 512, 512) : RowsIn(3, 256, 4096);
        Spectrum = new Spectrum(components, rows, 1 << BitOperations.Log2((uint)segment), mostSegments: 32);

        Player = subject.IsSound ? new Player(subject.Rate!.Value, shown.Components.Length + 1) : null;
        if (Player is not null)
        {
            var excerpt = RowsIn(Player.Seconds, 1, ExcerptValues / model.ChannelCount);
            SourceExcerpt = new Excerpt(components, (rows - excerpt) / 2, excerpt);
            ChannelExcerpt = new Excerpt(model.ChannelCount, (rows - excerpt) / 2, excerpt);
        }
    }

    public Envelope Channels { get; }

    public Envelope Sources { get; }

    public Histogram Histogram { get; }

    public Outline Outline { get; }

    /// <summary>The rows in a close view of a peak.</summary>
    public int CloseRows { get; }

    public PeakWindow CloseUps { get; }

    public Spectrum Spectrum { get; }

    /// <summary>The middle of the recording. Only sound has it.</summary>
    public Excerpt? SourceExcerpt { get; }

    /// <summary>The same rows before separation. Only sound has them.</summary>
    public Excerpt? ChannelExcerpt { get; }

    /// <summary>Plays the excerpts. Only sound has one.</summary>
    public Player? Player { get; }

    /// <summary>The middle of the close view of a component's largest peak.</summary>
    public long PeakRow(int component) => CloseUps.Start(component) + (CloseRows / 2);

    public void Add(ReadOnlySpan<double> rows, ReadOnlySpan<double> sources, int count)
    {
        Outline.Add(rows, sources, count);
        Channels.Add(rows);
        ChannelExcerpt?.Add(rows);
        Sources.Add(sources);
        Histogram.Add(sources);
        CloseUps.Add(sources);
        Spectrum.Add(sources);
        SourceExcerpt?.Add(sources);
    }
}

using System.Numerics;
using WaveletIca.Core.Signal;

namespace WaveletIca.Toolkit.Report;

/// <summary>All that a report keeps of the rows that stream past. Its size does not grow with their number.</summary>
internal sealed class Summary
{
    /// <summary>The most values in the excerpt, over all channels.</summary>
    private const int ExcerptValues = 1 << 22;

    public Summary(IcaModel model, ReportSubject subject)
    {
        var (components, rows) = (model.ComponentCount, subject.RowCount);
        int RowsIn(double seconds, int least, int most) =>
            (int)Math.Min(rows, Math.Clamp(seconds * (subject.Rate ?? 0), least, most));

        // Past 64 channels the traces get coarser, so that the page stays light.
        var stretches = Math.Clamp(64 * 1250 / model.ChannelCount, 300, 1250);
        Channels = new Envelope(model.ChannelCount, rows, stretches);
        Sources = new Envelope(components, rows, stretches);
        Histogram = new Histogram(components, cells: 61, reach: 4);
        CloseUps = new PeakWindow(components, rows, RowsIn(subject.IsSound ? 0.05 : 3, 200, 4096));

        var segment = subject.IsSound ? RowsIn(0, 512, 512) : RowsIn(3, 256, 4096);
        Spectrum = new Spectrum(components, rows, 1 << BitOperations.Log2((uint)segment), mostSegments: 32);

        Player = subject.IsSound ? new Player(subject.Rate!.Value, components + 1) : null;
        var excerpt = Player is not null
            ? RowsIn(Player.Seconds, 1, ExcerptValues / model.ChannelCount)
            : RowsIn(20, 4096, Math.Max(4096, ExcerptValues / model.ChannelCount));
        SourceExcerpt = new Excerpt(components, (rows - excerpt) / 2, excerpt);
        ChannelExcerpt = subject.IsSound ? new Excerpt(model.ChannelCount, (rows - excerpt) / 2, excerpt) : null;
    }

    public Envelope Channels { get; }

    public Envelope Sources { get; }

    public Histogram Histogram { get; }

    public PeakWindow CloseUps { get; }

    public Spectrum Spectrum { get; }

    /// <summary>The middle of the recording.</summary>
    public Excerpt SourceExcerpt { get; }

    /// <summary>The same rows before separation. Only sound has them.</summary>
    public Excerpt? ChannelExcerpt { get; }

    /// <summary>Plays the excerpts. Only sound has one.</summary>
    public Player? Player { get; }

    public void Add(ReadOnlySpan<double> rows, ReadOnlySpan<double> sources)
    {
        Channels.Add(rows);
        ChannelExcerpt?.Add(rows);
        Sources.Add(sources);
        Histogram.Add(sources);
        CloseUps.Add(sources);
        Spectrum.Add(sources);
        SourceExcerpt.Add(sources);
    }
}

using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Labels;

/// <summary>The 8 to 13 Hz part of the channels and of the sources, at just enough rows to measure its power.</summary>
internal sealed class AlphaBand(Projector projector, double rate)
{
    /// <summary>Rows a second: over twice the top of the band.</summary>
    private const double KeptRate = 32;

    private readonly List<double[,]> channels = [];
    private readonly List<double[,]> sources = [];
    private readonly double[] inBand = new double[projector.Raw.Width];
    private readonly double[] above = new double[projector.Raw.Width];

    /// <summary>Takes a stretch of the channels.</summary>
    public void Add(double[,] rows)
    {
        if (rate < KeptRate)
        {
            return;
        }

        var (from, past) =
            (Filters.HighPass(rows, Bands.AlphaFrom / rate), Filters.HighPass(rows, Bands.AlphaTo / rate));
        var step = (int)(rate / KeptRate);
        var band = new double[rows.GetLength(0) / step, rows.GetLength(1)];
        for (var row = 0; row < band.GetLength(0); row++)
        {
            for (var column = 0; column < band.GetLength(1); column++)
            {
                var value = band[row, column] = from[row * step, column] - past[row * step, column];
                inBand[column] += value * value;
                above[column] += past[row * step, column] * past[row * step, column];
            }
        }

        channels.Add(band);
        sources.Add(projector.Sources(LazyMatrix.Of(band), isFiltered: true).ToArray());
    }

    public double[] Channel(int channel) => [.. channels.SelectMany(rows => Filters.Column(rows, channel))];

    public double[] Source(int component) => [.. sources.SelectMany(rows => Filters.Column(rows, component))];

    /// <summary>The channels, first those whose band stands highest over the frequencies above it.</summary>
    public int[] ChannelsByStrength() =>
        [.. Enumerable.Range(0, inBand.Length).OrderByDescending(channel => inBand[channel] / above[channel])];
}

namespace WaveletIca.Integration.Fitting;

/// <summary>What a caller says of the order of the rows, and what a fit finds in it.</summary>
public sealed class SegmentTests
{
    [Theory]
    [InlineData(3000)]
    [InlineData(30_000)]
    public void A_delayed_mixture_is_reported_with_its_components_and_lag(int rows)
    {
        var found = Ica.Fit(Delayed(rows, 5)).Diagnostics;

        Assert.Equal(new IcaEcho(0, 1, 5), found.Echo);
        Assert.True(found.DependenceRemains);
        Assert.Null(Ica.Fit(Delayed(rows, 0)).Diagnostics.Echo);
    }

    [Fact]
    public void A_delay_is_seen_within_segments_and_never_across_them()
    {
        IcaEcho? Echo(int length) =>
            Ica.Fit(Delayed(3000, 20), new() { SegmentStarts = Every(length, 3000) }).Diagnostics.Echo;

        Assert.Equal(new IcaEcho(0, 1, 20), Echo(100));
        Assert.Null(Echo(20));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Smooth_epochs_in_any_order_keep_the_gain_from_their_differences(int seed)
    {
        const int Rows = 40_000, Epoch = 4;
        var sources = Simulation.Generate(["e", "g", "j"], Rows, seed).Sources;
        for (var i = 3; i < sources.Length; i++)
        {
            sources[i / 3, i % 3] = (0.8 * sources[(i / 3) - 1, i % 3]) + (0.6 * sources[i / 3, i % 3]);
        }

        var mixture = Simulation.Mix(sources);
        var (order, epochs) = (new Core.Generator(0).Permutation(Rows / Epoch), new double[Rows, 3]);
        for (var i = 0; i < order.Length; i++)
        {
            Array.Copy(mixture.Samples, order[i] * Epoch * 3, epochs, i * Epoch * 3, Epoch * 3);
        }

        double Error(long[]? starts) =>
            AmariError.Compute(Ica.Fit(epochs, new() { SegmentStarts = starts }).Unmixing, mixture.Mixing, epochs);
        Assert.InRange(Error(Every(Epoch, Rows)), 0, Error(null) / 2);
    }

    [Fact]
    public void Starts_may_come_in_any_order_but_not_lie_outside_the_rows()
    {
        IcaModel Fit(params long[] starts) => Ica.Fit(Delayed(500, 0), new() { SegmentStarts = starts });

        Assert.Null(Fit(300, 0, 100, 300, 499).Options.SegmentStarts);
        Assert.Equal(IcaError.WrongShape, Assert.Throws<IcaException>(() => Fit(500)).Error);
        Assert.Throws<ArgumentException>(() => Fit(-1));
    }

    private static long[] Every(int length, int rows) =>
        [.. Enumerable.Range(0, rows / length).Select(i => (long)i * length)];

    /// <summary>A loud source, and a second channel that hears it late beside a source of its own.</summary>
    private static double[,] Delayed(int rows, int lag)
    {
        var (sources, samples) = (Simulation.Generate(["b", "c"], rows + lag, 1).Sources, new double[rows, 2]);
        for (var t = 0; t < rows; t++)
        {
            (samples[t, 0], samples[t, 1]) = (3 * sources[t + lag, 0], sources[t, 1] + (0.7 * sources[t, 0]));
        }

        return samples;
    }
}

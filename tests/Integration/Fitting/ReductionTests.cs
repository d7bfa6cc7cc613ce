using WaveletIca.Core;

namespace WaveletIca.Integration.Fitting;

/// <summary>Which variance a reduction keeps, and how the components share it.</summary>
public sealed class ReductionTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(1.5)]
    public void Spectra_with_a_quiet_baseline_are_reduced_to_their_peaks(double width)
    {
        var model = Ica.Fit(Spectra(300, 120, width, 1e-4), new() { Components = 3 });

        Assert.InRange(model.ExplainedVariance.Sum(), 0.99, 1);
        Assert.Equal([30, 60, 90], Enumerable.Range(0, 3).Select(i => Peak(model.Mixing, i)).Order());
    }

    [Fact]
    public void A_wide_table_is_reduced_by_a_share_of_its_variance()
    {
        var model = Ica.Fit(Spectra(60, 200, 20, 0.005), new() { VarianceShare = 0.99 });

        Assert.Equal(3, model.ComponentCount);
        Assert.InRange(model.ExplainedVariance.Sum(), 0.99, 1);
    }

    [Fact]
    public void A_share_that_reduces_nothing_of_a_wide_table_is_refused()
    {
        var refusal = Assert.Throws<IcaException>(() => Ica.Fit(Spectra(8, 40, 1, 50), new() { VarianceShare = 0.999 }));
        Assert.Equal(IcaError.TooFewRows, refusal.Error);
        Assert.Contains("transpose", refusal.Message);
    }

    /// <summary>Each of two kinds of sensor sees two sources of its own, and a little noise.</summary>
    [Theory]
    [InlineData(1e-9, null, true)]
    [InlineData(1e-9, "", true)]
    [InlineData(0.002, "T", true)]
    [InlineData(0.002, null, false)]
    [InlineData(1e-4, "uV", false)]
    public void Channels_in_different_units_count_equally(double scale, string? unit, bool counted)
    {
        var (sources, random) = (Simulation.Generate(["b", "c", "e", "g"], 2000, 1).Sources, new Generator(2));
        var samples = Table(2000, 16, (t, k) => (k < 8 ? 1 : scale) * (
            (Math.Cos(k) * sources[t, k / 8 * 2]) + (Math.Sin(k) * sources[t, (k / 8 * 2) + 1]) + (0.02 * random.Normal())));
        var first = unit == "" ? "" : "uV";
        string[]? units = unit is null ? null : [.. Enumerable.Range(0, 16).Select(k => k < 8 ? first : unit)];

        var model = Ica.Fit(samples, new() { VarianceShare = 0.95, ChannelUnits = units });

        Assert.Equal(counted ? 4 : 2, model.ComponentCount);
        Assert.All(model.ExplainedVariance, share => Assert.InRange(share * model.ComponentCount, 0.7, 1.3));
        Assert.Equal(units, model.ChannelUnits);
    }

    [Fact]
    public void The_shares_of_correlated_components_add_up_to_the_whole()
    {
        var (samples, random) = (Simulation.Generate(["b", "b", "b", "b", "b"], 3000, 1).Samples, new Generator(1));
        var bursts = Table(4, 5, (_, _) => 30 * random.Normal());
        var loud = Table(3000, 5, (t, k) => samples[t, k] + (t % 750 < 40 ? Math.Sin(t % 750 * Math.PI / 40) * bursts[t / 750, k] : 0));

        Assert.Equal(1, Ica.Fit(loud).ExplainedVariance.Sum(), 1e-12);
    }

    private static double[,] Spectra(int rows, int channels, double width, double noise)
    {
        var (amounts, random) = (Simulation.Generate(["e", "e", "e"], rows, 1).Sources, new Generator(2));
        return Table(rows, channels, (t, k) => (noise * random.Normal()) + Enumerable.Range(0, 3).Sum(i =>
            amounts[t, i] * Math.Exp(-Math.Pow((k - ((i + 1) * channels / 4)) / width, 2))));
    }

    private static int Peak(double[,] mixing, int component) =>
        Enumerable.Range(0, mixing.GetLength(0)).MaxBy(k => mixing[k, component]);

    private static double[,] Table(int rows, int columns, Func<int, int, double> entry)
    {
        var table = new double[rows, columns];
        for (var i = 0; i < table.Length; i++)
        {
            table[i / columns, i % columns] = entry(i / columns, i % columns);
        }

        return table;
    }
}

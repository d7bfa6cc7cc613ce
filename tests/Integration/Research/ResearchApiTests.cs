namespace WaveletIca.Integration.Research;

public class ResearchApiTests
{
    private static readonly Mixture Pair = Simulation.Generate(["uniform", "exponential"], 4000, seed: 3);

    [Fact]
    public void The_Haar_contrast_is_a_sum_over_a_histogram()
    {
        // Counts of 2, 0, 1, 1 against 1.5, 0.5, 1.5, 0.5 under independence: 2^2 × 4 × (0.5 / 4)².
        double[,] samples = { { 10, -1 }, { 11, -0.5 }, { 15, -0.1 }, { 20, 1 } };
        var estimate = WaveletContrast.Compute(samples, new() { Wavelet = Wavelet.D2, Level = 1 });
        Assert.Equal(0.25, estimate.Value, 1e-15);
    }

    [Fact]
    public void Mixing_raises_the_contrast_at_the_level_that_the_rule_gives()
    {
        var (sources, mixed) = (WaveletContrast.Compute(Pair.Sources), WaveletContrast.Compute(Pair.Samples));
        Assert.Equal((3, ContrastForm.Dense), (mixed.Level, mixed.Form));
        Assert.InRange(sources.Value, 0, mixed.Value / 10);
    }

    [Fact]
    public void The_landscape_is_least_where_the_Amari_error_is_small()
    {
        var points = WaveletContrast.Landscape(Pair.Samples, new() { TrueMixing = Pair.Mixing, Steps = 90 });
        Assert.Equal(Enumerable.Range(0, 91).Select(degrees => (double)degrees), points.Select(point => point.Degrees));
        Assert.InRange(points.MinBy(point => point.Contrast).AmariError!.Value, 0, 5);
        Assert.Equal(
            WaveletContrast.Compute(
                Pair.Samples, new() { Scaling = ContrastScaling.Whiten }).Value, points[0].Contrast, 1e-12);
    }

    [Fact]
    public void The_test_names_the_dependent_pair()
    {
        var samples = Simulation.Generate(["cauchy", "normal", "uniform"], 300).Sources;
        for (var i = 0; i < 300; i++)
        {
            samples[i, 2] += samples[i, 1] * samples[i, 1];
        }

        var result = Independence.Test(samples);
        Assert.Equal(0.001, result.PValue);
        Assert.Equal(0.001, result.PairPValue(2, 1));
        Assert.InRange(result.PairPValue(0, 1), 0.01, 1);
        Assert.Throws<ArgumentException>(() => result.PairPValue(1, 1));
    }

    [Fact]
    public void A_seed_decides_a_mixture()
    {
        Assert.Equal(Pair.Samples, Simulation.Generate(["uniform", "exponential"], 4000, seed: 3).Samples);
        Assert.NotEqual(Pair.Mixing, Simulation.Generate(["uniform", "exponential"], 4000, seed: 4).Mixing);
    }

    [Fact]
    public void The_Amari_error_of_a_leak_is_its_share()
    {
        double[,] identity = { { 1, 0 }, { 0, 1 } }, leaky = { { 0.1, -1 }, { 1, 0.1 } };
        Assert.Equal(10, AmariError.Compute(leaky, identity), 1e-12);
        Assert.Equal(
            IcaError.WrongShape, Assert.Throws<IcaException>(() => AmariError.Compute(leaky, new double[3, 2])).Error);
        Assert.Equal(
            IcaError.NoVariation, Assert.Throws<IcaException>(
                () => AmariError.Compute(leaky, identity, new double[5, 2])).Error);
    }

    [Fact]
    public void The_joint_method_separates_and_traces_its_descent()
    {
        var mixture = Simulation.Generate(["uniform", "uniform", "uniform"], 30_000);
        var model =
            Ica.Fit(mixture.Samples, new() { Method = IcaMethod.Joint, Level = 3, TrueMixing = mixture.Mixing });
        var error = AmariError.Compute(model.Unmixing, mixture.Mixing);
        Assert.True(model.Converged);
        Assert.InRange(error, 0, 2);
        Assert.Equal(error, model.Trace[^1].AmariError!.Value, 1e-6);
        Assert.Equal(model.Trace.OrderByDescending(step => step.Contrast!.Value), model.Trace);
    }

    [Fact]
    public void Unusable_data_is_refused_with_its_cause()
    {
        (IcaError, double[,])[] cases =
        [
            (IcaError.NotFinite, new[,] { { 1, 2 }, { double.NaN, 3 } }),
            (IcaError.NoVariation, new double[,] { { 1, 2 }, { 1, 3 } }),
            (IcaError.TooFewRows, new double[0, 2]),
            (IcaError.TooFewChannels, new double[,] { { 1 }, { 2 } }),
        ];
        foreach (var (cause, samples) in cases)
        {
            Assert.Equal(cause, Assert.Throws<IcaException>(() => WaveletContrast.Compute(samples)).Error);
            Assert.Equal(cause, Assert.Throws<IcaException>(() => Independence.Test(samples)).Error);
        }

        double[,] collinear = { { 1, 2 }, { 2, 4 }, { 4, 8 } };
        Assert.Equal(
            IcaError.RankTooLow, Assert.Throws<IcaException>(() => WaveletContrast.Landscape(collinear)).Error);
    }

    [Fact]
    public void Cancelling_stops_each_computation()
    {
        var cancelled = new CancellationToken(canceled: true);
        foreach (var form in Enum.GetValues<ContrastForm>())
        {
            Assert.Throws<OperationCanceledException>(
                () => WaveletContrast.Compute(Pair.Samples, new() { Form = form }, cancelled));
        }

        Assert.Throws<OperationCanceledException>(() => Independence.Test(Pair.Samples, null, null, cancelled));
    }
}

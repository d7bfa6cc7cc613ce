using WaveletIca.Benchmarks;
using WaveletIca.Core;

namespace WaveletIca.Integration.Fitting;

/// <summary>Sources that have an order in time: a small version of the series table, and what a model says of them.</summary>
public sealed class OrderTests
{
    private static readonly IcaOptions OnRows = new() { Method = IcaMethod.Rows };

    private static readonly Dictionary<string, Series.Source[]> Kinds = new()
    {
        ["rhythms"] = [Series.Rhythm],
        ["filtered"] = [Series.Filtered],
        ["assorted"] = [Series.White, Series.Rhythm, Series.Loudness, Series.Filtered],
    };

    [Theory]
    [InlineData("rhythms")]
    [InlineData("filtered")]
    [InlineData("assorted")]
    public void The_bands_at_least_halve_the_error_and_its_intervals_cover(string kind)
    {
        Trial[] problems = [.. Enumerable.Range(0, 8).Select(seed => Series.Of(6, 10_000, seed, Kinds[kind]))];
        var fits = Array.ConvertAll(problems, problem => (Trial: problem, Model: Ica.Fit(problem.Samples)));
        var onRows = problems.Average(problem => problem.Error(Ica.Fit(problem.Samples, OnRows).Unmixing));

        Assert.All(fits, fit => Assert.Equal(IcaEvidence.RowsAndBands, fit.Model.Diagnostics.Evidence));
        Assert.InRange(fits.Average(fit => fit.Trial.Error(fit.Model.Unmixing)), 0, onRows / 2);
        Assert.InRange(fits.SelectMany(fit => fit.Trial.Covered(fit.Model)).Average(hit => hit ? 1.0 : 0), 0.9, 1);
    }

    [Theory]
    [InlineData(830_882_861)]
    [InlineData(830_882_877)]
    [InlineData(830_882_902)]
    public void The_bands_are_not_given_up_where_their_misfit_pauses_for_a_step(int seed)
    {
        var problem = Series.Of(8, 10_000, seed, Kinds["assorted"]);
        Assert.InRange(problem.Error(Ica.Fit(problem.Samples).Unmixing), 0, 1);
    }

    [Fact]
    public void No_reliable_rhythm_holds_a_third_of_another_source()
    {
        Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var problem = Series.Of(2 + (seed % 4), 4000, seed, Series.Rhythm);
            var model = Ica.Fit(problem.Samples);
            var weights = Matrix.unitRows(Matrix.multiply(model.Unmixing, problem.Mixing!));
            var all = Enumerable.Range(0, model.ComponentCount).ToArray();
            Assert.All(all.Where(i => model.Diagnostics.Reliable[i]), i =>
                Assert.InRange(all.Max(k => Math.Abs(weights[i, k])), Math.Sqrt(1 - (1 / 9.0)), 1.001));
        });
    }

    [Fact]
    public void Independent_rows_get_the_rows_own_answer_unless_the_bands_are_forced()
    {
        var samples = Series.Of(4, 4000, 0, Series.White).Samples;
        var (chosen, forced) = (Ica.Fit(samples), Ica.Fit(samples, new() { Method = IcaMethod.Bands }));

        Assert.Equal(Ica.Fit(samples, OnRows).Unmixing, chosen.Unmixing);
        Assert.Equal((IcaEvidence.Rows, IcaEvidence.RowsAndBands), (chosen.Diagnostics.Evidence, forced.Diagnostics.Evidence));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(333)]
    [InlineData(2500)]
    public void Rhythms_are_separated_in_epochs_that_come_in_any_order(int epoch)
    {
        var whole = Series.Of(4, 10_000 / epoch * epoch, 1, Series.Rhythm);
        var (order, epochs) = (new Generator(0).Permutation(10_000 / epoch), (double[,])whole.Samples.Clone());
        for (var i = 0; i < order.Length; i++)
        {
            Array.Copy(whole.Samples, order[i] * epoch * 4, epochs, i * epoch * 4, epoch * 4);
        }

        var model = Ica.Fit(epochs, new() { SegmentStarts = [.. order.Select(i => (long)i * epoch)] });

        Assert.InRange(whole.Error(model.Unmixing), 0, 3 * whole.Error(Ica.Fit(whole.Samples).Unmixing));
        Assert.InRange(whole.Error(model.Unmixing), 0, 3);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(0.99)]
    public void Gaussian_sources_of_one_spectrum_cannot_be_told_apart(double memory)
    {
        double[] Smooth(int rows, Generator random)
        {
            var last = 0.0;
            return [.. Enumerable.Range(0, rows).Select(_ => last = (memory * last) + random.Normal())];
        }

        var found = Ica.Fit(Series.Of(4, 10_000, 0, Smooth).Samples).Diagnostics;

        Assert.Equal([true, true, true, true], found.NearGaussian);
        Assert.Equal([false, false, false, false], found.Reliable);
    }

    [Fact]
    public void Gaussian_rhythms_are_told_apart_and_reliable_but_not_by_the_rows()
    {
        var samples = Series.Of(3, 20_000, 0, Series.Rhythm).Samples;
        var found = Ica.Fit(samples).Diagnostics;

        Assert.Equal([false, false, false], found.NearGaussian);
        Assert.Equal([true, true, true], found.Reliable);
        Assert.Equal([true, true, true], Ica.Fit(samples, OnRows).Diagnostics.NearGaussian);
    }

    [Fact]
    public void Sources_whose_mixing_turns_half_way_are_unstable_and_the_others_are_not()
    {
        var samples = Simulation.Generate(["laplace", "laplace", "uniform", "uniform"], 20_000, 0).Sources;
        var (sine, cosine) = Math.SinCos(0.6);
        for (var t = 0; t < 20_000; t++)
        {
            var (a, b) = (3 * samples[t, 0], 3 * samples[t, 1]);
            (samples[t, 0], samples[t, 1]) = t < 10_000 ? (a, b) : ((cosine * a) + (sine * b), (cosine * b) - (sine * a));
        }

        var (quick, measured) = (Ica.Fit(samples), Ica.Fit(samples, new() { MeasureStability = true }));

        Assert.Null(quick.Diagnostics.Stability);
        Assert.Equal(quick.Unmixing, measured.Unmixing);
        Assert.Equal([cosine, cosine, 1, 1], measured.Diagnostics.Stability!, (a, b) => Math.Abs(a - b) < 0.03);
        Assert.Equal([false, false, true, true], measured.Diagnostics.Reliable);
    }

    [SkippableFact]
    public void Clean_sounds_leave_no_dependence_and_delayed_ones_do()
    {
        var problem = Series.Remixed(Trial.SoundSources(Paths.SharedData("")), 4, 60_000, 0);
        var delayed = (double[,])problem.Samples.Clone();
        for (var t = 0; t < 60_000; t++)
        {
            (delayed[t, 0], delayed[t, 1]) = (problem.Samples[(t + 20) % 60_000, 0], problem.Samples[(t + 7) % 60_000, 1]);
        }

        Assert.False(Ica.Fit(problem.Samples).Diagnostics.DependenceRemains);
        Assert.True(Ica.Fit(delayed).Diagnostics.DependenceRemains);
    }

    [SkippableFact]
    public void Real_EEG_is_called_reliable_only_once_its_stability_is_measured()
    {
        var samples = Trial.Eeg(Paths.SharedData("")).Halves().Early.Samples;
        var (quick, measured) = (Ica.Fit(samples), Ica.Fit(samples, new() { MeasureStability = true }));

        Assert.Equal(IcaEvidence.MostlyRows, quick.Diagnostics.Evidence);
        Assert.DoesNotContain(true, quick.Diagnostics.Reliable);
        Assert.Contains(Toolkit.Report.Verdict.NotChecked, Toolkit.Report.Verdict.Reliabilities(quick));
        Assert.InRange(measured.Diagnostics.Reliable.Count(called => called), 1, 16);
        Assert.DoesNotContain(Toolkit.Report.Verdict.NotChecked, Toolkit.Report.Verdict.Reliabilities(measured));
    }

    [SkippableFact]
    public void A_fit_to_one_run_of_real_EEG_leaves_the_next_more_independent_than_AMICA_does()
    {
        // AMICA 15 with its defaults, as docs/accuracy.md describes.
        const double Amica = -216.545;
        var model = Ica.Fit(Trial.MotorEeg(3, Paths.SharedData("")).Samples);

        Assert.InRange(Trial.MotorEeg(4, Paths.SharedData("")).Independence(model.Unmixing) - Amica, 0, 1);
    }
}

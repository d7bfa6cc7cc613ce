using MathNet.Numerics.Statistics;
using WaveletIca.Benchmarks;

namespace WaveletIca.Integration.Fitting;

/// <summary>A small version of the accuracy tables: each target must hold within two standard errors.</summary>
public sealed class AccuracyTests
{
    [Theory]
    [InlineData(2, 250, 0, 2000, 4.8)]
    [InlineData(2, 1000, 0, 2000, 1.92)]
    [InlineData(8, 2000, 0, 100, 1.35)]
    [InlineData(2, 1000, 25, 300, 4.0)]
    public void Random_laws(int sources, int rows, int outliers, int runs, double target) =>
        Meets(target, runs, seed => Trial.Random(sources, rows, seed, outliers));

    [Theory]
    [InlineData("uniform", 2, 10_000, 0.20)]
    [InlineData("exponential", 2, 10_000, 0.12)]
    [InlineData("pareto", 2, 10_000, 0.10)]
    [InlineData("cauchy", 2, 10_000, 0.06)]
    [InlineData("binary", 4, 2000, 0.01)]
    [InlineData("sparse", 4, 5000, 0.01)]
    public void One_law(string law, int sources, int rows, double target)
    {
        // These laws are well inside their targets, so they get no allowance that one bad run could widen.
        var errors = Errors(20, seed => Trial.Of([.. Enumerable.Repeat(law, sources)], rows, seed));
        Assert.InRange(errors.Mean(), 0, target);
    }

    [Fact]
    public void Intervals_of_95_percent_cover_at_about_that_rate()
    {
        var covered = Enumerable.Range(0, 150)
            .Select(seed => Trial.Of(["d", "g", "k", "n"], 4000, seed))
            .SelectMany(problem => problem.Covered(Ica.Fit(problem.Samples)));
        Assert.InRange(covered.Average(hit => hit ? 1.0 : 0), 0.92, 0.98);
    }

    [SkippableFact]
    public void Eight_sounds_come_back()
    {
        var problem = Trial.Sounds(0, Paths.SharedData(""));
        var model = Ica.Fit(problem.Samples);
        Assert.True(model.Converged);
        Assert.InRange(problem.Error(model.Unmixing), 0, 0.06);
    }

    [SkippableFact]
    public void Real_EEG_converges_and_is_more_independent_than_FastICA_makes_it()
    {
        // The mean of scikit-learn's FastICA over eight starts, as the suite's `eeg` command measures it.
        const double FastIca = -89.9442;
        var problem = Trial.Eeg(Paths.SharedData(""));
        var model = Ica.Fit(problem.Samples);

        Assert.True(model.Converged);
        Assert.Equal((32, 0L), (model.ComponentCount, model.Diagnostics.RowsSetAside));
        Assert.InRange(problem.Independence(model.Unmixing) - FastIca, 0.019, 1);
    }

    private static double[] Errors(int runs, Func<int, Trial> make) =>
        [.. Enumerable.Range(0, runs).Select(make).Select(problem => problem.Error(Ica.Fit(problem.Samples).Unmixing))];

    private static void Meets(double target, int runs, Func<int, Trial> make)
    {
        var errors = Errors(runs, make);
        Assert.InRange(errors.Mean(), 0, target + (2 * errors.StandardDeviation() / Math.Sqrt(runs)));
    }
}

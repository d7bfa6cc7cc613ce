using WaveletIca.Benchmarks;
using WaveletIca.Core;

namespace WaveletIca.Integration.Fitting;

/// <summary>Inputs that break other methods. Each runs on several seeds, and each fit must be finite and converge.</summary>
public sealed class HardCaseTests
{
    private static readonly string[] Laplace = ["laplace", "laplace", "laplace"];

    [Theory]
    [InlineData(30, 2000)]
    [InlineData(1000, 2000)]
    [InlineData(1e9, 2000)]
    [InlineData(1000, 200_000)]
    public void Ten_wild_rows_are_set_aside(double size, int rows) => Each(5, seed =>
    {
        var (clean, random) = (Trial.Of(Laplace, rows, seed), new Generator(seed + 100));
        var model = Fit(Map(clean.Samples, (t, _, x) => t % (rows / 10) == 7 ? 1.5 * size * random.Normal() : x));

        Assert.InRange(model.Diagnostics.RowsSetAside, 8, 12);
        Assert.InRange(clean.Error(model.Unmixing), 0, 1.3 * clean.Error(Fit(clean.Samples).Unmixing));
    });

    [Theory]
    [InlineData("cauchy uniform uniform", 5000, 1.5)]
    [InlineData("normal uniform laplace", 5000, 3)]
    [InlineData("binary binary sparse uniform", 2000, 1)]
    [InlineData("sparse uniform", 2000, 2)]
    public void Unusual_laws_are_separated_with_every_row_and_no_flag(string laws, int rows, double bound) => Each(8, seed =>
    {
        var problem = Trial.Of(laws.Split(' '), rows, seed);
        var model = Fit(problem.Samples);

        Assert.InRange(problem.Error(model.Unmixing), 0, bound);
        Assert.Equal(0, model.Diagnostics.RowsSetAside);
        Assert.DoesNotContain(true, model.Diagnostics.NearGaussian);
    });

    [Fact]
    public void Ties_in_the_sources_and_in_the_channels() => Each(5, seed =>
    {
        var mixture = Simulation.Mix(Map(Simulation.Generate(Laplace, 4000, seed).Sources, (_, _, s) => Math.Round(s)), seed);
        var problem = new Trial(mixture.Samples, mixture.Mixing, []);
        Assert.InRange(problem.Error(Fit(problem.Samples).Unmixing), 0, 0.1);

        var smooth = Trial.Of(Laplace, 4000, seed);
        Assert.InRange(smooth.Error(Fit(Map(smooth.Samples, (_, _, x) => Math.Round(10 * x))).Unmixing), 0, 3);
    });

    [Fact]
    public void All_Gaussian_sources_are_flagged() => Each(8, seed =>
    {
        var model = Fit(Trial.Of([.. Enumerable.Repeat("normal", 5)], 2000, seed).Samples);
        Assert.DoesNotContain(false, model.Diagnostics.NearGaussian);
        Assert.All(model.Diagnostics.StandardErrors, error => Assert.InRange(error, 1, 2));
        Assert.InRange(model.Iterations, 0, 200);
    });

    [Theory]
    [InlineData(2000)]
    [InlineData(600_000)]
    public void A_mixing_with_condition_number_a_million(int rows) => Each(2, seed =>
    {
        var (easy, random) = (Simulation.Generate(["b", "c", "e", "g"], rows, seed), new Generator(seed));
        var stretch = Map(new double[4, 4], (i, k, _) => i == k ? Math.Pow(0.01, i) : 0);
        var mixing = Matrix.multiply(Problems.rotation(4, random), Matrix.multiply(stretch, Problems.rotation(4, random)));
        var problem = new Trial(Problems.mix(mixing, easy.Sources), mixing, []);
        var model = Fit(problem.Samples);

        Assert.Equal(4, model.ComponentCount);
        Assert.InRange(problem.Error(model.Unmixing), 0, 70 / Math.Sqrt(rows));
    });

    [Fact]
    public void Fifty_rows()
    {
        var errors = Enumerable.Range(0, 60)
            .Select(seed => Trial.Of(["exponential", "g", "j"], 50, seed))
            .Select(problem => problem.Error(Fit(problem.Samples).Unmixing));
        Assert.InRange(errors.Average(), 0, 10);
    }

    [Fact]
    public void The_fewest_rows_give_a_finite_model() => Each(40, seed =>
        Assert.True(double.IsFinite(Matrix.maxAbs(Ica.Fit(Trial.Random(2 + (seed % 3), 5 + (seed / 4), seed).Samples).Mixing))));

    [Fact]
    public void A_hundred_and_twenty_eight_sources()
    {
        var problem = Trial.Random(128, 24_000, 0);
        Assert.InRange(problem.Error(Fit(problem.Samples).Unmixing), 0, 0.6);
    }

    [Fact]
    public void A_source_too_rare_for_any_sample_of_rows_is_found() => Each(24, seed =>
    {
        var sources = Map(Simulation.Generate(Laplace, 400_000, seed).Sources, (t, k, s) => k > 0 ? s : t % 100_000 == 5 ? 316 : 0);
        var mixture = Simulation.Mix(sources);
        Assert.InRange(new Trial(mixture.Samples, mixture.Mixing, []).Error(Fit(mixture.Samples).Unmixing), 0, 0.5);
    });

    [Theory]
    [InlineData("silence")]
    [InlineData("padding")]
    [InlineData("bursts")]
    [InlineData("sorted")]
    public void Ordered_rows_do_as_well_as_shuffled_ones(string kind)
    {
        const int Rows = 60_000;
        var (ordered, shuffled) = (0.0, 0.0);
        Each(4, seed =>
        {
            var problem = Trial.Of(["b", "c", "e", "k"], Rows, seed);
            var x = problem.Samples;
            var sources = Problems.mix(Matrix.inverse(problem.Mixing!), x);
            var samples = kind switch
            {
                "silence" => Map(x, (t, _, value) => t < Rows / 2 ? 0.01 * value : value),
                "padding" => Map(x, (t, k, value) => t < Rows / 3 ? 5 * k : value),
                "bursts" => Problems.mix(problem.Mixing!, Map(sources, (t, k, s) => t / (300 + (170 * k)) % 5 == 0 ? 2.1 * s : 0.4 * s)),
                _ => Reorder(x, [.. Enumerable.Range(0, Rows).OrderBy(t => x[t, 0])]),
            };

            ordered += problem.Error(Fit(samples).Unmixing) / 4;
            shuffled += problem.Error(Fit(Reorder(samples, new Generator(seed).Permutation(Rows))).Unmixing) / 4;
        });

        Assert.InRange(ordered, 0, Math.Min(1, 1.2 * shuffled));
    }

    [Fact]
    public void A_loudness_that_all_sources_share_is_reported_as_dependence()
    {
        var x = Trial.Of(["b", "c", "e", "k"], 20_000, 0).Samples;
        Assert.True(Fit(Map(x, (t, _, value) => t / 500 % 5 == 0 ? value : 0.2 * value)).Diagnostics.DependenceRemains);
    }

    [Fact]
    public void A_smooth_recording_gains_from_its_order()
    {
        const int Rows = 50_000;
        var sources = Simulation.Generate(["e", "g", "j"], Rows, 0).Sources;
        for (var i = 3; i < sources.Length; i++)
        {
            sources[i / 3, i % 3] = (0.8 * sources[(i / 3) - 1, i % 3]) + (0.6 * sources[i / 3, i % 3]);
        }

        var mixture = Simulation.Mix(sources);
        var problem = new Trial(mixture.Samples, mixture.Mixing, []);
        var shuffled = problem.Error(Fit(Reorder(problem.Samples, new Generator(0).Permutation(Rows))).Unmixing);
        Assert.InRange(problem.Error(Fit(problem.Samples).Unmixing), 0, shuffled / 2);
    }

    private static void Each(int seeds, Action<int> check) => Assert.All(Enumerable.Range(0, seeds), check);

    private static IcaModel Fit(double[,] samples)
    {
        var model = Ica.Fit(samples);
        Assert.Equal(StopReason.Converged, model.StopReason);
        Assert.All(
            [model.Unmixing, model.Mixing, model.Diagnostics.PairStandardErrors, model.Diagnostics.Dependence],
            matrix => Assert.True(double.IsFinite(Matrix.maxAbs(matrix))));
        return model;
    }

    private static double[,] Reorder(double[,] rows, int[] order) => Map(rows, (t, k, _) => rows[order[t], k]);

    private static double[,] Map(double[,] rows, Func<int, int, double, double> change)
    {
        var (result, columns) = ((double[,])rows.Clone(), rows.GetLength(1));
        for (var i = 0; i < rows.Length; i++)
        {
            var (t, k) = Math.DivRem(i, columns);
            result[t, k] = change(t, k, rows[t, k]);
        }

        return result;
    }
}

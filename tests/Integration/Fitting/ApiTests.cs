using System.Reflection;
using WaveletIca.Benchmarks;

namespace WaveletIca.Integration.Fitting;

/// <summary>Ica.Fit and IcaModel as a C# caller sees them.</summary>
public sealed class ApiTests
{
    private static readonly double[,] X = Trial.Of(["laplace", "uniform", "exponential"], 2000, 1).Samples;

    [Fact]
    public void Every_kind_of_input_gives_the_same_model()
    {
        float[] singles = [.. X.Cast<double>().Select(value => (float)value)];
        double[] doubles = [.. singles.Select(value => (double)value)];
        var (doubleMatrix, singleMatrix) = (new double[2000, 3], new float[2000, 3]);
        Buffer.BlockCopy(doubles, 0, doubleMatrix, 0, 8 * doubles.Length);
        Buffer.BlockCopy(singles, 0, singleMatrix, 0, 4 * singles.Length);
        var expected = Ica.Fit(doubleMatrix).Unmixing;

        Assert.All(
            [
                Ica.Fit(singleMatrix),
                Ica.Fit(doubles.Chunk(3).ToArray()),
                Ica.Fit(singles.Chunk(3).ToArray()),
                Ica.Fit(doubles, 3),
                Ica.Fit(singles, 3),
                Ica.Fit(new Source(_ => doubles.Chunk(3 * 77))),
            ],
            model => Assert.Equal(expected, model.Unmixing));
    }

    [Fact]
    public void Remove_is_the_inverse_transform_without_those_sources()
    {
        var model = Ica.Fit(X);
        var sources = model.Transform(X);
        for (var t = 0; t < 2000; t++)
        {
            sources[t, 0] = sources[t, 2] = 0;
        }

        Assert.All(
            model.InverseTransform(sources).Cast<double>().Zip(model.Remove(X, 2, 0, 2).Cast<double>()),
            pair => Assert.Equal(pair.First, pair.Second, 1e-12));
        Assert.Equal(X, model.Remove(X));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.Remove(X, 3));
        Assert.Empty(model.Transform(new double[0, 3]));
    }

    [Fact]
    public void A_model_cannot_be_changed_and_serves_many_threads()
    {
        string[] names = ["a", "b", "c"];
        var model = Ica.Fit(X, new IcaOptions { ChannelNames = names });
        var expected = model.Transform(X);
        names[0] = "changed";
        model.Unmixing[0, 0] = model.Mean[0] = model.Mixing[0, 0] = double.NaN;

        Assert.Equal("a", model.ChannelNames[0]);
        Assert.True(double.IsFinite(model.Mixing[0, 0]));
        Parallel.For(0, 16, _ => Assert.Equal(expected, model.Transform(X)));
    }

    [Fact]
    public void Fewer_components_explain_a_share_of_the_original_variance()
    {
        var two = Ica.Fit(X, new IcaOptions { Components = 2 });
        var share = two.ExplainedVariance.Sum();

        Assert.InRange(share, 0.66, 0.95);
        Assert.Equal(3, two.Diagnostics.Rank);
        Assert.Equal(2, Ica.Fit(X, new IcaOptions { VarianceShare = share - 0.05 }).ComponentCount);
        Assert.Equal(3, Ica.Fit(X, new IcaOptions { VarianceShare = share + 0.05 }).ComponentCount);
        Assert.True(Ica.Fit(X, new IcaOptions { Components = 1 }).Converged);
    }

    [Theory]
    [InlineData(IcaMethod.Auto)]
    [InlineData(IcaMethod.Pairwise)]
    [InlineData(IcaMethod.Joint)]
    public void Running_out_of_iterations_is_a_result(IcaMethod method)
    {
        var model = Ica.Fit(X, new IcaOptions { Method = method, MaxIterations = 1 });
        Assert.Equal((false, StopReason.IterationLimit, 1), (model.Converged, model.StopReason, model.Iterations));
    }

    [Fact]
    public void Progress_ends_at_one_and_cancellation_stops_the_fit()
    {
        var seen = new List<double>();
        Ica.Fit(X, progress: new Listener(progress => seen.Add(progress.Fraction)));
        Assert.Equal(seen.Order(), seen);
        Assert.Equal((0, 1), (seen[0], seen[^1]));

        using var stop = new CancellationTokenSource();
        var halfway = new Listener(progress =>
        {
            if (progress.Fraction > 0.15)
            {
                stop.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(() => Ica.Fit(X, null, halfway, stop.Token));
    }

    [Fact]
    public void Bad_data_is_refused_with_its_cause()
    {
        var gap = (double[,])X.Clone();
        gap[1234, 2] = double.NaN;
        double[] values = [.. X.Cast<double>()];

        Refused(IcaError.NotFinite, "Row 1234, channel 2", () => Ica.Fit(gap));
        Refused(IcaError.TooFewRows, "no rows", () => Ica.Fit(new double[0, 3]));
        Refused(IcaError.TooFewRows, "transpose", () => Ica.Fit(values.AsSpan(0, 900), 300));
        Refused(IcaError.TooFewChannels, "one channel", () => Ica.Fit(values, 1));
        Refused(IcaError.TooCostly, "4096", () => Ica.Fit(new double[2, 5000]));
        Refused(IcaError.NoVariation, "All rows are equal", () => Ica.Fit(new double[100, 3]));
        Refused(IcaError.RankTooLow, "rank 3", () => Ica.Fit(X, new IcaOptions { Components = 4 }));
        Refused(IcaError.RankTooLow, "rank 1", () => Ica.Fit(values.Select(value => new[] { value, 2 * value }).ToArray()));
        Refused(IcaError.WrongShape, "Row 1 has 1", () => Ica.Fit(new double[][] { [1, 2], [3] }));
        Refused(IcaError.WrongShape, "whole rows", () => Ica.Fit(values, 7));
        Refused(IcaError.WrongShape, "whole rows", () => Ica.Fit(new Source(_ => values.Chunk(100))));
        Refused(IcaError.WrongShape, "2 columns", () => Ica.Fit(X).Transform(new double[5, 2]));
        Refused(IcaError.SourceChanged, "2000 rows", () => Ica.Fit(new Source(pass => values.Chunk(300).Skip(pass))));

        static void Refused(IcaError error, string words, Action call)
        {
            var refusal = Assert.Throws<IcaException>(call);
            Assert.Equal(error, refusal.Error);
            Assert.Contains(words, refusal.Message);
        }
    }

    [Fact]
    public void A_bad_option_is_named() =>
        Assert.All(
            new Dictionary<string, IcaOptions>
            {
                ["Components"] = new() { Components = 0 },
                ["VarianceShare"] = new() { VarianceShare = double.NaN },
                ["Wavelet"] = new() { Wavelet = (Wavelet)5 },
                ["Level"] = new() { Level = 8 },
                ["Precision"] = new() { Precision = 21 },
                ["Restarts"] = new() { Restarts = 2 },
                ["Threads"] = new() { Threads = 0 },
                ["ChannelNames"] = new() { ChannelNames = ["one"] },
            },
            bad => Assert.Contains(bad.Key, Assert.Throws<ArgumentException>(() => Ica.Fit(X, bad.Value)).Message));

    [Theory]
    [InlineData(Wavelet.D2, 1, 1)]
    [InlineData(Wavelet.D8, 4, 12)]
    [InlineData(Wavelet.D20, 3, 3)]
    public void The_search_takes_any_wavelet(Wavelet wavelet, int level, int precision)
    {
        var problem = Trial.Of(["laplace", "uniform", "exponential"], 2000, 1);
        var model = Ica.Fit(problem.Samples, new IcaOptions { Wavelet = wavelet, Level = level, Precision = precision });
        Assert.InRange(problem.Error(model.Unmixing), 0, 3);
    }

    [Fact]
    public void No_FSharp_type_shows_in_a_signature() =>
        Assert.DoesNotContain(
            typeof(Ica).Assembly.GetExportedTypes()
                .SelectMany(type => type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static)),
            member => $"{member}".Contains("FSharp") || $"{member}".Contains("WaveletIca.Core"));

    private sealed class Listener(Action<IcaProgress> hear) : IProgress<IcaProgress>
    {
        public void Report(IcaProgress value) => hear(value);
    }

    private sealed class Source(Func<int, IEnumerable<double[]>> blocksOfPass) : IRowSource
    {
        private int passes;

        public int ChannelCount => 3;

        public IEnumerable<ReadOnlyMemory<double>> ReadBlocks() =>
            blocksOfPass(passes++).Select(block => new ReadOnlyMemory<double>(block));
    }
}

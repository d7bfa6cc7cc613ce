using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Data that trips other ICA tools, from the file to the result.</summary>
public sealed class AwkwardDataTests : IDisposable
{
    private readonly Scratch folder = new();

    private IcaModel Model => IcaModel.Load(folder["out/model.json"]);

    private double[][] Found => Read(folder["out/sources.csv"]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_average_reference_has_rank_2_said_once_and_removing_nothing_returns_the_input()
    {
        var input = folder.Save("x.csv", AverageReferenced(X));
        var run = folder.Separate(input).Succeeded();
        Assert.Equal(2, Model.ComponentCount);
        Assert.Equal(2, (run.Out + run.Error).Split("rank 2").Length);
        folder.Use("clean", input, "same.csv", "--remove", "none").Succeeded();
        Assert.Equal(File.ReadAllText(input), File.ReadAllText(folder["same.csv"]));
    }

    [Theory]
    [InlineData("float32", false)]
    [InlineData("edf", false)]
    [InlineData("decimals", false)]
    [InlineData("float32", true)]
    [InlineData("edf", true)]
    [InlineData("decimals", true)]
    public void A_rounded_average_reference_still_has_rank_2_unless_overridden(string storage, bool filtered)
    {
        var x = AverageReferenced(X);
        var input = storage switch
        {
            "float32" => folder.Save("x.npy", x.Map((_, _, value) => (float)value)),
            "edf" => folder.Save("x.edf", x, 100),
            _ => folder.Write("x.csv", Text(Cells(x, "F4"))),
        };
        string[] flags = filtered ? ["--rate", "100", "--highpass", "1"] : [];
        folder.Separate(input, flags).Succeeded();
        Assert.Equal((2, 2), (Model.Diagnostics.Rank, Model.ComponentCount));
        folder.Separate(input, [.. flags, "--components", "3"]).Succeeded();
        Assert.Equal(3, Model.ComponentCount);
    }

    [Fact]
    public void A_copied_channel_adds_no_rank()
    {
        var input = folder.Save("x.csv", [.. X, X[1]]);
        folder.Separate(input).Succeeded();
        Assert.Equal(3, Model.Diagnostics.Rank);
        AssertRecovered(Sources, Found);
        folder.Separate(input, "--components", "4").Failed(1, "rank 3");
    }

    [Theory]
    [InlineData]
    [InlineData("--rate", "100", "--highpass", "1")]
    public void A_constant_channel_is_named_and_passes_through(params string[] flags)
    {
        var input = folder.Save("x.csv", [.. X, Make(Length, _ => 0.1)], names: ["a", "b", "c", "flat"]);
        Assert.Contains("flat", folder.Separate(input, flags).Succeeded().Out);
        Assert.Equal(3, Model.ComponentCount);
        folder.Use("clean", input, "clean.csv", "--remove", "1").Succeeded();
        Assert.All(Read(folder["clean.csv"])[3], value => Assert.Equal(0.1, value));
    }

    [Theory]
    [InlineData(1e-12, 0)]
    [InlineData(1, 1e9)]
    public void Units_and_offsets_change_no_source(double unit, double offset)
    {
        folder.Separate(folder.Save("x.csv", X)).Succeeded();
        var plain = Found;
        folder.Separate(folder.Save("y.csv", X.Map((k, _, value) => (k == 1 ? unit * value : value) + offset)))
            .Succeeded();
        Assert.Equal(3, Model.Diagnostics.Rank);
        AssertRecovered(plain, Found, 0.9999);
    }

    [Fact]
    public void Five_Gaussian_sources_cannot_be_told_apart()
    {
        var run = folder.Separate(folder.Save("x.csv", Mix(Gaussian(5, Length, 2)))).Succeeded();
        Assert.Contains("cannot be told apart", run.Error);
        Assert.All(Model.Diagnostics.NearGaussian, Assert.True);
    }

    [Fact]
    public void Two_Laplace_sources_are_reliable_beside_two_Gaussian_ones()
    {
        var input = folder.Save("x.csv", Mix([.. Sources[..2], .. Gaussian(2, Length, 2)]));
        var components = folder.Separate(input, "--json").Json.GetProperty("components").EnumerateArray();
        double[][] reliable = [.. Found.Zip(components).Where(c => c.Second.GetProperty("reliable").GetBoolean())
            .Select(c => c.First)];
        Assert.Equal(2, reliable.Length);
        AssertRecovered(Sources[..2], reliable);
    }

    [Fact]
    public void A_delay_leaves_dependence_and_says_that_mixing_must_be_instantaneous()
    {
        // Smoothed over 40 rows, a source 20 rows later is neither itself nor independent of itself.
        var s = Laplace(2, Length + 60, 1)
            .Select(noise => Make(Length + 20, t => noise.Skip(t).Take(40).Sum(x => x * x * x))).ToArray();
        double[][] x = [Make(Length, t => s[0][t + 20] + (0.8 * s[1][t])),
            Make(Length, t => (0.7 * s[0][t]) + s[1][t + 20])];
        var run = folder.Separate(folder.Save("x.csv", x)).Succeeded();
        Assert.Contains("Dependence remains", run.Error);
        Assert.Contains("instantaneous", run.Error);
    }

    [Fact]
    public void A_delay_between_white_sources_leaves_dependence_too()
    {
        var s = Laplace(2, Length + 20, 1);
        double[][] x = [Make(Length, t => s[0][t + 20] + (0.6 * s[1][t])),
            Make(Length, t => (0.6 * s[0][t]) + s[1][t + 20])];
        var run = folder.Separate(folder.Save("x.csv", x)).Succeeded();
        Assert.Contains("by 20 rows", run.Error);
        Assert.Contains("instantaneous", run.Error);
    }

    [Fact]
    public void A_high_pass_serves_the_fit_only()
    {
        var (steps, level) = (Gaussian(3, Length, 3), new[] { 500.0, -300, 0 });
        var x = X.Map((k, t, value) => value + (level[k] += 0.3 * steps[k][t]));
        var input = folder.Save("x.csv", x);
        folder.Separate(input, "--rate", "100", "--highpass", "2").Succeeded();
        AssertRecovered(Sources, Columns(Model.Transform(ToMatrix(X))));
        AssertNear([[.. x.Select(channel => channel.Average())]], [Model.Mean], 1e-9);

        folder.Use("apply", input, "sources.csv").Succeeded();
        AssertNear(Columns(Model.Transform(ToMatrix(x))), Read(folder["sources.csv"]), 1e-12);
        Assert.Equal(File.ReadAllText(folder["out/sources.csv"]), File.ReadAllText(folder["sources.csv"]));
        folder.Use("clean", input, "clean.csv", "--remove", "2").Succeeded();
        AssertNear(Columns(Model.Remove(ToMatrix(x), 1)), Read(folder["clean.csv"]), 1e-12);
    }

    [Fact]
    public void Ten_wild_rows_are_set_aside()
    {
        var noise = Gaussian(3, Length, 4);
        var input = folder.Save("x.csv", X.Map((k, t, value) => t % 200 == 77 ? 3000 * noise[k][t] : value));
        Assert.Contains("10 rows", folder.Separate(input).Succeeded().Out);
        AssertRecovered(Sources, Columns(Model.Transform(ToMatrix(X))));
    }

    [Fact]
    public void One_thread_and_two_write_the_same_bytes()
    {
        var input = folder.Save("x.csv", Mix(Laplace(3, 40_000, 5)));
        string[] Run(string threads)
        {
            folder.Separate(input, "--threads", threads).Succeeded();
            return [File.ReadAllText(folder["out/sources.csv"]), File.ReadAllText(folder["out/model.json"])];
        }

        Assert.Equal(Run("1"), Run("2"));
    }

    [Fact]
    public void Removing_one_of_15_components_keeps_the_other_31_dimensions()
    {
        var x = Mix(Laplace(32, Length, 6));
        var input = folder.Save("x.npy", x);
        folder.Separate(input, "--components", "15", "--max-iterations", "20").Succeeded();
        folder.Use("clean", input, "clean.npy", "--remove", "1").Succeeded();
        var (cleaned, first, mixing) = (Read(folder["clean.npy"]), Read(folder["out/sources.npy"])[0], Model.Mixing);
        AssertNear(x, cleaned.Map((k, t, value) => value + (mixing[k, 0] * first[t])), 1e-9);

        static double Variance(double[][] channels) =>
            channels.Sum(c => c.Average(v => v * v) - Math.Pow(c.Average(), 2));
        var removed = Variance(x.Map((k, t, value) => value - cleaned[k][t]));
        var (own, held) = (mixing.Cast<double>().Sum(weight => weight * weight), Model.ExplainedVariance.Sum());
        Assert.Equal(removed / own, Model.ExplainedVariance[0] / held, 1e-6);
        Assert.Equal(own / Variance(x), held, 1e-3);
        Assert.InRange(Model.ExplainedVariance.Sum(), 0.5, 0.9);
    }

    [Fact]
    public void The_joint_method_refuses_12_channels_at_level_6() =>
        folder.Separate(folder.Save("x.npy", Mix(Laplace(12, Length, 7))), "--method", "joint", "--level", "6")
            .Failed(1, "default method");
}

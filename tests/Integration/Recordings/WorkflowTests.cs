using WaveletIca.Toolkit.Workflow;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Choosing channels, rows and components.</summary>
public sealed class WorkflowTests : IDisposable
{
    private readonly Scratch folder = new();

    private IcaModel Model => IcaModel.Load(folder["out/model.json"]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--channels", "cz,1", "Cz F3-F4")]
    [InlineData("--channels", "2-4", "Cz Pz Pz#2")]
    [InlineData("--channels", "F3-F4,Pz#2", "F3-F4 Pz#2")]
    [InlineData("--channels", "F3-F4-Pz", "F3-F4 Cz Pz")]
    [InlineData("--exclude-channels", "Pz,1", "Cz Pz#2")]
    public void Channels_are_chosen_by_name_number_or_range(string flag, string list, string expected)
    {
        var input = folder.Save("x.csv", Mix(Laplace(4, 300, 1)), names: ["F3-F4", "Cz", "Pz", "Pz"]);
        folder.Separate(input, flag, list).Succeeded();
        Assert.Equal(expected.Split(' '), Model.ChannelNames);
        folder.Use("apply", input, "again.csv").Succeeded();
        Assert.Equal(Read(folder["out/sources.csv"]), Read(folder["again.csv"]));
    }

    [Theory]
    [InlineData("2", 2)]
    [InlineData("0.99", 2)]
    [InlineData("99%", 2)]
    [InlineData("1.0", 3)]
    [InlineData("1", 1)]
    public void Components_is_a_count_or_a_share(string value, int count)
    {
        var x = Mix(Sources.Map((k, _, s) => k == 2 ? s / 100 : s));
        folder.Separate(folder.Save("x.npy", x), "--components", value).Succeeded();
        Assert.Equal(count, Model.ComponentCount);
    }

    [Theory]
    [InlineData("--exclude-times", "19-,2-5,3-4")]
    [InlineData("--max-amplitude", "50")]
    public void Rows_left_out_give_the_model_of_the_rest_and_stay_in_the_output(string flag, string value)
    {
        static bool IsBad(int t) => t is (>= 200 and < 500) or >= 1900;
        var input = folder.Save("x.npy", X.Map((k, t, x) => IsBad(t) && k == 1 ? 100 + t : x));
        Assert.Contains("400 rows", folder.Separate(input, "--rate", "100", flag, value).Succeeded().Error);
        var rest = ToMatrix([.. X.Select(c => c.Where((_, t) => !IsBad(t)).ToArray())]);
        Assert.Equal(Ica.Fit(rest, new() { SegmentStarts = [200] }).Unmixing, Model.Unmixing);
        Assert.Equal(Length, Read(folder["out/sources.npy"])[0].Length);
    }

    [Fact]
    public void The_high_pass_restarts_after_a_long_gap()
    {
        var x = X.Map((k, t, value) => t is (>= 900 and < 1100) or 40 ? double.NaN : t > 900
            ? value + (1000 * k)
            : value);
        var input = folder.Save("x.csv", x);
        Tool.Run("separate", input, "--out", folder["out"], "--rate", "100", "--highpass", "1", "--skip-missing")
            .Succeeded();
        Assert.Equal(0, Model.Diagnostics.RowsSetAside);
        AssertRecovered(Sources, Columns(Model.Transform(ToMatrix(X))));
    }

    [Fact]
    public void Remove_like_picks_by_a_channel_outside_the_fit_and_says_which()
    {
        var noise = Gaussian(2, Length, 2);
        var input = folder.Save("x.csv", [.. X, Make(Length, t => noise[0][t] - Sources[1][t]), noise[1]],
            names: ["a", "b", "c", "EOG", "noise"]);
        folder.Separate(input, "--channels", "1-3").Succeeded();
        var found = Read(folder["out/sources.csv"]);
        var eye = Enumerable.Range(0, 3).MaxBy(i => Math.Abs(Correlation(found[i], Sources[1])));
        Assert.Contains($"Component {eye + 1} is like \"EOG\"",
            folder.Use("clean", input, "like.csv", "--remove-like", "EOG").Succeeded().Out);
        folder.Use("clean", input, "keep.csv", "--keep", string.Join(',', Enumerable.Range(1, 3).Except([eye + 1])))
            .Succeeded();
        Assert.Equal([.. Columns(Model.Remove(ToMatrix(X), eye)), .. Read(input)[3..]], Read(folder["like.csv"]));
        Assert.Equal(File.ReadAllText(folder["like.csv"]), File.ReadAllText(folder["keep.csv"]));
        folder.Use("clean", input, "none.csv", "--remove-like", "noise").Failed(1, "--min-correlation");
    }

    [Fact]
    public void Remove_like_takes_a_reference_of_another_rate()
    {
        double[][] sources = [Make(Length, t => (t - 1000) / 500.0), .. Sources[..2]];
        var input = folder.Write("x.edf", EdfFixture.Make(Mix(sources)));
        folder.Separate(input).Succeeded();
        folder.Use("clean", input, "clean.edf", "--remove-like", "Breath").Succeeded();
        Assert.All(Read(folder["clean.edf"]), channel => Assert.InRange(Correlation(channel, sources[0]), -0.1, 0.1));
    }

    [Fact]
    public void A_true_mixing_adds_the_Amari_error_to_the_joint_trace()
    {
        var a = Mix([[1, 0], [0, 1]]);
        var truth = folder.Save("mixing.csv", [[a[0][0], a[1][0]], [a[0][1], a[1][1]]]);
        var run = folder.Separate(
            folder.Save("x.npy", Mix(Sources[..2])), "--method", "joint", "--smoothness", "1", "--restarts", "1",
            "--mixing", truth, "--json");
        var last = run.Json.GetProperty("trace").EnumerateArray().Last();
        Assert.InRange(last.GetProperty("amariError").GetDouble(), 0, 15);
        Assert.InRange(last.GetProperty("contrast").GetDouble(), 0, 1);
        Assert.Equal((IcaMethod.Joint, 1, 1), (Model.Options.Method, Model.Options.Smoothness, Model.Options.Restarts));
    }

    [Fact]
    public void Rows_spooled_to_disk_give_the_model_of_rows_in_memory()
    {
        var x = ToMatrix(Mix(Laplace(3, 100_000, 3)));
        using var spool = new Spool(budget: 1 << 20);
        var rows = spool.Hold(LazyMatrix.Of(x), new());
        Assert.True(x.Cast<double>().SequenceEqual(rows.ToArray().Cast<double>()));
        Assert.Equal(Ica.Fit(x).Unmixing, Ica.Fit(rows).Unmixing);
    }

    [Fact]
    public void A_subset_gathers_and_scatters_from_any_row()
    {
        var (random, all) = (new Random(1), LazyMatrix.Of(ToMatrix([Make(200, t => t)])));
        bool[] keep = [.. Enumerable.Range(0, 200).Select(_ => random.Next(3) > 0)];
        var subset = RowSubset.Where(all, (row, _) => keep[row], new());
        for (var start = 0; start < 100; start++)
        {
            using var gathered = subset.Gather(all).Rent(start, 9);
            using var scattered = subset.Scatter(subset.Gather(all)).Rent(2 * start, 2);
            Assert.Equal(Make(200, t => t).Where(t => keep[(int)t]).Skip(start).Take(9), gathered.Span.ToArray());
            Assert.Equal(Make(2, t => keep[(2 * start) + t] ? (2 * start) + t : double.NaN), scattered.Span.ToArray());
        }
    }
}

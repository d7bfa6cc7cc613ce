using System.Globalization;
using System.Xml.Linq;

namespace WaveletIca.Integration.Research;

public sealed class ResearchCommandTests : IDisposable
{
    private readonly Scratch folder = new();

    private string Mixed => folder["sim/mixed.csv"];

    private string Mixing => folder["sim/mixing.csv"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_simulation_is_separated_and_scored()
    {
        Simulate("uniform,laplace,exponential", 3000);
        Tool.Run("separate", Mixed, "--out", folder["fit"], "--no-report").Succeeded();
        string[] score = ["score", "--model", folder["fit/model.json"], "--mixing", Mixing, "--json"];
        Assert.InRange(Tool.Run(score).Json.GetProperty("amariError").GetDouble(), 0, 3);
        Assert.InRange(Tool.Run([.. score, "--robust", Mixed]).Json.GetProperty("amariError").GetDouble(), 0, 3);

        Simulate("uniform,laplace", 100);
        Tool.Run(score).Failed(1, "is 2 by 2, but must be 3 by 3");
    }

    [Fact]
    public void Given_sounds_are_mixed_without_clipping_and_come_back()
    {
        Simulate("laplace,uniform", 4000, "--format", "wav", "--rate", "8000");
        Tool.Run("simulate", folder["sim/true-sources.wav"], "--seed", "5", "--out", folder["again"]).Succeeded();
        using (var recording = Toolkit.Recording.Open(folder["again/mixed.wav"]))
        {
            Assert.Equal(0.9, recording.Read([0, 1]).Cast<double>().Max(Math.Abs), 1e-6);
        }

        Tool.Run("separate", folder["again/mixed.wav"], "--out", folder["fit"], "--no-report").Succeeded();
        var score =
            Tool.Run("score", "--model", folder["fit/model.json"], "--mixing", folder["again/mixing.csv"], "--json");
        Assert.InRange(score.Json.GetProperty("amariError").GetDouble(), 0, 3);
    }

    [Fact]
    public void Contrast_prints_the_value_of_the_library_by_every_route()
    {
        Simulate("uniform,laplace", 500);
        var samples = Simulation.Generate(["uniform", "laplace"], 500).Samples;
        var expected = WaveletContrast.Compute(samples, new() { Wavelet = Wavelet.D6, Level = 3 }).Value;
        double Contrast(params string[] more) =>
            Tool.Run(["contrast", Mixed, "--wavelet", "d6", "--level", "3", "--json", .. more]).Json.GetProperty(
                "contrast").GetDouble();

        Assert.Equal(expected, Contrast(), 1e-6);
        Assert.Equal(expected, Contrast("--form", "sparse"), 1e-6);
        Assert.Equal(expected, Contrast("--form", "kernel"), 1e-6);
        Assert.Equal(1, Contrast("--histogram-level", "10") / expected, 0.02);
        Assert.NotEqual(expected, Contrast("--no-periodise"), 1e-4);
        Assert.NotEqual(expected, Contrast("--scaling", "whiten"), 1e-4);
    }

    [Fact]
    public void Contrast_takes_a_range_of_levels_or_a_smoothness()
    {
        Simulate("uniform,laplace", 2000);
        var levels =
            Tool.Run("contrast", Mixed, "--levels", "1-4", "--json").Json.GetProperty("levels").EnumerateArray();
        Assert.Equal([1, 2, 3, 4], levels.Select(entry => entry.GetProperty("level").GetInt32()));
        Assert.Equal(
            2, Tool.Run("contrast", Mixed, "--smoothness", "1.1", "--json").Json.GetProperty("level").GetInt32());
        Assert.Equal(
            5, Tool.Run("contrast", Mixed, "--smoothness", "1.1", "--besov-p", "1", "--json").Json.GetProperty(
                "level").GetInt32());
    }

    [Fact]
    public void Test_tells_sources_from_their_mixture()
    {
        Simulate("uniform,laplace,cauchy", 400);
        var mixed = Tool.Run("test", Mixed, "--permutations", "199", "--json").Json;
        Assert.Equal(0.005, mixed.GetProperty("pValue").GetDouble());
        Assert.Equal(3, mixed.GetProperty("pairs").GetArrayLength());
        Assert.Contains("no evidence", Tool.Run("test", folder["sim/true-sources.csv"]).Succeeded().Out);
    }

    [Fact]
    public void Test_leaves_out_a_constant_channel_and_warns_of_a_time_series()
    {
        var rows = Enumerable.Range(
            0, 200).Select(i => FormattableString.Invariant($"{Math.Sin(i / 5.0)},7,{Math.Sin(i / 7.0)}"));
        var result = Tool.Run("test", folder.Write("slow.csv", "a,flat,b\n" + string.Join('\n', rows))).Succeeded();
        Assert.Contains("\"flat\": constant", result.Error);
        Assert.Contains("time series", result.Error);
    }

    [Fact]
    public void Landscape_writes_a_table_and_a_picture()
    {
        Simulate("uniform,uniform", 5000);
        Tool.Run("landscape", Mixed, "--mixing", Mixing, "--out", folder["plots"]).Succeeded();
        var lines = File.ReadAllLines(folder["plots/landscape.csv"]);
        Assert.Equal(("degrees,contrast,amari", 182), (lines[0], lines.Length));
        Assert.InRange(
            lines.Skip(1).Select(line => line.Split(',').Select(Number).ToArray()).MinBy(row => row[1])![2], 0, 4);
        Assert.Contains("Amari error", XDocument.Load(folder["plots/landscape.svg"]).Root!.Value);
        Assert.StartsWith("degrees,contrast\n0,", Tool.Run("landscape", Mixed, "--steps", "3").Succeeded().Out);
    }

    [Fact]
    public void Requests_past_a_limit_are_refused_with_the_cost_and_the_remedy()
    {
        Simulate(string.Join(',', Enumerable.Repeat("laplace", 12)), 2000);
        Tool.Run("separate", Mixed, "--method", "joint", "--level", "6", "--out", folder["fit"])
            .Failed(1, "2^72 cells", "default method");
        Assert.False(Directory.Exists(folder["fit"]));
        Tool.Run("contrast", Mixed, "--level", "6", "--form", "dense").Failed(
            1, "4.7e21 coefficients", "leave the form to be chosen");
        Tool.Run("contrast", Mixed, "--histogram-level", "6").Failed(1, "do without the histogram");
        Tool.Run("test", Mixed, "--permutations", "2000000000").Failed(1, "fewer permutations");
        Assert.Equal(
            "kernel", Tool.Run("contrast", Mixed, "--level", "6", "--json").Json.GetProperty("form").GetString());
    }

    [Theory]
    [InlineData("contrast --level 17", "from 0 to 16")]
    [InlineData("contrast --level 3 --smoothness 1", "one way")]
    [InlineData("contrast --levels 5-2", "rising range")]
    [InlineData("contrast --smoothness 1 --besov-p 1", "must exceed")]
    [InlineData("contrast --level 4 --histogram-level 4", "above the contrast's")]
    [InlineData("contrast --scaling none", "[0, 1]")]
    [InlineData("contrast --wavelet d5", "d2, d4")]
    [InlineData("test --permutations 0", "1 or more")]
    [InlineData("landscape", "--channels 1,2")]
    public void A_bad_option_is_a_usage_error(string line, string message)
    {
        Simulate("uniform,laplace,normal", 50);
        var words = line.Split(' ');
        Tool.Run([words[0], Mixed, .. words[1..]]).Failed(2, message);
    }

    [Theory]
    [InlineData("--laws uniform,gamma", "no law named 'gamma'")]
    [InlineData("--laws uniform", "from 2 to")]
    [InlineData("--laws a,b --samples 2000000000", "at most")]
    [InlineData("--laws a,b --format wav", "--rate")]
    [InlineData("--seed 1", "--laws")]
    public void A_bad_simulation_leaves_nothing(string line, string message)
    {
        Tool.Run(["simulate", "--out", folder["sim"], .. line.Split(' ')]).Failed(2, message);
        Assert.False(Directory.Exists(folder["sim"]));
    }

    [Fact]
    public void Reproduce_puts_the_paper_beside_ours_and_draws_a_figure()
    {
        var result = Tool.Run(
            "reproduce", "table4", "figure1", "size", "power", "--runs", "2", "--out", folder["paper"]).Succeeded();
        Assert.Contains("Running figure1 (2 of 4)", result.Error);
        Assert.Contains(File.ReadAllText(folder["paper/table4.md"]), result.Out);
        var uniform = result.Out.Split(
            '\n').First(line => line.Contains(" uniform |")).Split('|', StringSplitOptions.TrimEntries);
        Assert.Equal("0.61", uniform[4]);
        Assert.InRange(Number(uniform[5].Split(' ')[0]), 0, 2);
        Assert.Equal("svg", XDocument.Load(folder["paper/figure1.svg"]).Root!.Name.LocalName);
        Tool.Run("reproduce", "table6").Failed(2, "table5");
    }

    [Fact]
    public void The_independent_columns_of_table_1_agree_with_the_paper_at_fine_levels()
    {
        var rows = Tool.Run("reproduce", "table1", "--runs", "2").Succeeded().Out.Split('\n')
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length > 4 && int.TryParse(cells[2], out var level) && level >= 8)
            .ToArray();

        // One sample's contrast has a relative standard deviation of 0.6% at level 8, and less above it.
        Assert.Equal(20, rows.Length);
        Assert.All(rows, cells => Assert.Equal(1, Number(cells[4]) / Number(cells[3]), 0.03));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private void Simulate(string laws, int samples, params string[] more) =>
        Tool.Run(["simulate", "--laws", laws, "--samples", $"{samples}", "--out", folder["sim"], .. more]).Succeeded();
}

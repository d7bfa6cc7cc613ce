using System.Text;
using System.Text.Json.Nodes;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

public sealed class ModelFileTests
{
    internal static string Version1 =>
        Path.Combine(Paths.Root, "tests", "Integration", "Recordings", "model-version-1.json");

    [Fact]
    public void A_model_comes_back_exactly()
    {
        using var folder = new Scratch();
        var x = ToMatrix([.. X.Map((k, _, value) => k == 0 ? 1e-150 * value : value), Make(Length, _ => 1)]);
        var options = new IcaOptions
        {
            Wavelet = Wavelet.D6,
            Level = 4,
            VarianceShare = 1,
            Seed = -5,
            MeasureStability = true,
            ChannelUnits = ["\u00B5V", "", "T/m", "V"],
            ChannelNames = ["\"", "\u4E2D", "", "\n"]
        };
        var model = Ica.Fit(x, options).WithPreparation(new() { Rate = 0.1, HighPass = 1, ExcludedTimes = [(1, 2.5)] });
        model.Save(folder["model.json"]);
        var loaded = IcaModel.Load(folder["model.json"]);

        // By reflection, so that a property added later cannot be forgotten in the file.
        foreach (var (before, after) in (ReadOnlySpan<(object, object)>)[(model, loaded),
            (model.Diagnostics, loaded.Diagnostics)])
        {
            Assert.All(
                before.GetType().GetProperties().Where(property => property.PropertyType != typeof(IcaDiagnostics)),
                property => Assert.Equal(property.GetValue(before), property.GetValue(after)));
        }

        Assert.Equal(model.Transform(x), loaded.Transform(x));
        Assert.Equal([folder["model.json"]], Directory.GetFiles(folder.Folder));
    }

    [Fact]
    public void A_file_of_version_1_still_loads_and_still_separates()
    {
        var model = IcaModel.Load(Version1);
        Assert.Equal(["lead1", "lead2", "lead3", "lead4"], model.ChannelNames);
        Assert.Equal((true, 2500L, 0.1), (model.Converged, model.Diagnostics.SampleCount, model.Preparation?.HighPass));
        AssertSeparatesTheSample(model);

        var written = SavedAgain(model);
        Assert.Null(model.ChannelUnits);
        Assert.Equal((IcaEvidence.Rows, null), (model.Diagnostics.Evidence, model.Diagnostics.Stability));
        Assert.Equal([true, true, true, true], model.Diagnostics.Reliable);
        written["formatVersion"] = 1;
        written["diagnostics"]!.AsObject().Remove("evidence");
        written["diagnostics"]!.AsObject().Remove("reliable");
        AssertHoldsAllOf(Version1, written);
    }

    [Fact]
    public void A_file_of_version_2_still_loads_whole_and_still_separates()
    {
        var path = Version1.Replace("version-1", "version-2", StringComparison.Ordinal);
        var model = IcaModel.Load(path);
        Assert.Equal(["mV", "mV", "mV", "mV"], model.ChannelUnits);
        Assert.Equal(4, model.Diagnostics.Stability?.Length);
        AssertSeparatesTheSample(model);

        var written = SavedAgain(model);
        written["formatVersion"] = 2;
        AssertHoldsAllOf(path, written);
    }

    [Theory]
    [InlineData("formatVersion", "3", "newer release")]
    [InlineData("formatVersion", "null", "formatVersion")]
    [InlineData("units", "[\"uV\"]", "units should hold a list of 4")]
    [InlineData("mean", "[1, 2]", "mean should hold a list of 4")]
    [InlineData("mixing", "[[1], [2], [3], [4]]", "mixing")]
    [InlineData("unmixing", "[]", "0 components")]
    [InlineData("unmixing", "[[1, 2, 3, 1e999]]", "unmixing should hold a number")]
    [InlineData("stopReason", "\"7\"", "stopReason")]
    public void A_damaged_or_newer_file_names_the_cause(string member, string value, string cause)
    {
        var root = JsonNode.Parse(File.ReadAllText(Version1))!;
        root[member] = JsonNode.Parse(value);
        var stream = new MemoryStream(Encoding.UTF8.GetBytes(root.ToJsonString()));
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => IcaModel.Load(stream)).Message);
    }

    [Fact]
    public void The_tool_refuses_what_is_no_model()
    {
        using var folder = new Scratch();
        var sample = RealRecordingTests.Sample;
        Tool.Run("apply", sample, "--model", sample, "--out", folder["s.csv"]).Failed(1, "not valid JSON at line 1");
        Tool.Run("apply", sample, "--model", folder["none.json"], "--out", folder["s.csv"]).Failed(1, "none.json");
    }

    private static void AssertSeparatesTheSample(IcaModel model) => AssertRecovered(
        RealRecordingTests.SampleSources, Columns(model.Transform(ToMatrix(Read(RealRecordingTests.Sample)))));

    private static JsonNode SavedAgain(IcaModel model)
    {
        var saved = new MemoryStream();
        model.Save(saved);
        return JsonNode.Parse(saved.ToArray())!;
    }

    private static void AssertHoldsAllOf(string path, JsonNode written) =>
        Assert.All(JsonNode.Parse(File.ReadAllText(path))!.AsObject(), member =>
            Assert.True(JsonNode.DeepEquals(member.Value, written[member.Key]), member.Key));
}

using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>A model knows its units.</summary>
public sealed class UnitTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\u00B5V", "mV", 1e-3)]
    [InlineData("V", "microvolts", 1e6)]
    [InlineData("UV", "\u03BCV", 1.0)]
    [InlineData("fT/cm", "T/m", 1e-13)]
    [InlineData("kPa", "Pa", 1e3)]
    [InlineData("counts", "Counts", 1.0)]
    [InlineData("T", "T/m", null)]
    [InlineData("mV", "mA", null)]
    [InlineData("min", "in", null)]
    public void Multiples_of_one_unit_have_a_factor(string from, string to, double? factor) =>
        Assert.Equal(factor, Units.Factor(from, to), (a, b) => a == b || Math.Abs((a / b ?? 0) - 1) < 1e-14);

    [Fact]
    public void A_model_fitted_in_microvolts_gives_the_same_sources_and_cleaning_in_millivolts()
    {
        var x = X.Map((k, _, value) => value + (100 * k));
        using var micro = new MadeRecording(x, "uV");
        using var milli = new MadeRecording(x.Map((_, _, value) => value / 1000), "mV");
        micro.Separate().Model.Save(folder["model.json"]);
        var model = IcaModel.Load(folder["model.json"]);

        Assert.Contains("converted", Assert.Single(milli.WriteSources(model, folder["sources.npy"])));
        AssertNear(Columns(model.Transform(ToMatrix(x))), Read(folder["sources.npy"]), 1e-10);
        milli.WriteCleaned(model, [1], folder["cleaned.npy"]);
        AssertNear(
            Columns(model.Remove(ToMatrix(x), 1)), Read(folder["cleaned.npy"]).Map((_, _, v) => 1000 * v), 1e-10);
    }

    [Fact]
    public void Units_that_cannot_be_converted_are_named_and_unstated_ones_are_taken_as_they_are()
    {
        var model = Ica.Fit(ToMatrix(X), new() { ChannelNames = Names(3), ChannelUnits = ["uV", "uV", "uV"] });
        IReadOnlyList<string> Apply(string unit) => new MadeRecording(X, unit).WriteSources(model, folder["s.npy"]);

        Assert.Matches("\"fT\".*\"uV\"", Assert.Throws<RecordingException>(() => Apply("fT")).Message);
        Assert.Matches("\"adu\".*\"uV\".*cannot be converted", Assert.Single(Apply("adu")));
        Assert.Empty(Apply(""));
        Assert.Equal(Columns(model.Transform(ToMatrix(X))), Read(folder["s.npy"]));
    }
}

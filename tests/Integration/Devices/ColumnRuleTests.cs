using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Devices;

/// <summary>Each rule for a column that is no signal, and beside it the nearest column that is one.</summary>
public sealed class ColumnRuleTests
{
    private static readonly double[] Noise = Gaussian(1, Length, 21)[0];

    private static readonly Dictionary<string, Func<int, double>> Shapes = new()
    {
        ["noise"] = t => Noise[t],
        ["whole noise"] = t => Math.Round(500 * Noise[t]),
        ["runs"] = t => t / 300 % 3,
        ["coins"] = t => Noise[t] > 0 ? 1 : 0,
        ["wrapping"] = t => t % 256,
        ["climbing"] = t => (t * 40) + Math.Round(5 * Noise[t]),
        ["held"] = t => Noise[t / 10],
        ["creeping"] = t => Math.Round(20 * Math.Sin(t / 90.0)),
        ["square"] = t => (t / 20 % 2 * 2) - 1,
        ["sparse"] = t => t % 4 == 0 ? Noise[t] : double.NaN,
        ["gappy"] = t => t % 4 == 0 ? double.NaN : Noise[t],
    };

    [Theory]
    [InlineData("DIG DTRIG", "noise", "a b c", "trigger or event codes")]
    [InlineData("STI 014", "runs", "a b c", "trigger or event codes")]
    [InlineData("Stim current", "noise", "a b c", null)]
    [InlineData("Subject ID", "whole noise", "a b c", "labels or codes")]
    [InlineData("target", "noise", "a b c", null)]
    [InlineData("EEG.RawCq", "noise", "a b c", "the device's own records")]
    [InlineData("impedance", "noise", "impedance2 impedance3 impedance4", null)]
    [InlineData("TTL in", "held", "a b c", "labels or codes")]
    [InlineData("Phase A", "noise", "a b c", null)]
    [InlineData("Mag_Y", "noise", "Fz Cz Pz", "motion sensors beside electrodes")]
    [InlineData("Mag_Y", "noise", "left right back", "motion sensors beside other")]
    [InlineData("Mag_Y", "noise", "x y Altitude", null)]
    [InlineData("GyroX", "noise", "AccX AccY AccZ", null)]
    [InlineData("SpO2", "noise", "Fp1 Fp2 O1", "other inputs")]
    [InlineData("Temp", "noise", "Wind Rain Sun", null)]
    [InlineData("Vcc", "noise", "a b c", "the device's own records")]
    [InlineData("Photodiode", "noise", "Fz Cz Pz", "other inputs")]
    [InlineData("TTL in", "noise", "Fz Cz Pz", "a line for codes")]
    [InlineData("Cz stim", "noise", "Fz Oz Pz", null)]
    [InlineData("Z", "noise", "Fz Cz Pz", "axes of motion")]
    [InlineData("X1", "noise", "Fz Cz Pz", null)]
    [InlineData("Z", "noise", "a b c", null)]
    [InlineData("POW.AF3.Theta", "noise", "EEG1 EEG2 EEG3", "figures derived")]
    [InlineData("theta", "noise", "r phi z", null)]
    [InlineData("d", "sparse", "a b c", "empty on most rows")]
    [InlineData("d", "gappy", "a b c", null)]
    [InlineData("d", "wrapping", "a b c", "a counter")]
    [InlineData("d", "climbing", "a b c", "a running count")]
    [InlineData("d", "runs", "a b c", "whole numbers that seldom change")]
    [InlineData("d", "held", "a b c", "values that stand still")]
    [InlineData("d", "coins", "a b c", "a few whole numbers")]
    [InlineData("d", "whole noise", "a b c", null)]
    [InlineData("d", "creeping", "a b c", null)]
    [InlineData("d", "square", "a b c", null)]
    public void A_column_is_judged_by_its_name_its_values_and_its_company(
        string name, string shape, string company, string? reason)
    {
        var values = LazyMatrix.Of(ToMatrix([.. X, Make(Length, Shapes[shape])]));
        Channel[] channels =
            [.. company.Split(' ').Append(name).Select(n => new Channel(n, ChannelKind.Signal, Length, 1))];
        var judged = ColumnRules.Judge(channels, values.Columns, new());
        Assert.All(judged[..^1], channel => Assert.Equal(ChannelKind.Signal, channel.Kind));
        Assert.Equal(reason is null, judged[^1].Kind == ChannelKind.Signal);
        Assert.StartsWith(reason ?? "", judged[^1].Reason ?? "");
    }
}

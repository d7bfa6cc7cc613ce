using System.Text.Json;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Devices;

/// <summary>Tables from devices are fitted on their signals alone, and all else in them survives a cleaning.</summary>
public sealed class DeviceTableTests : IDisposable
{
    private readonly Scratch folder = new();

    public static TheoryData<string> Layouts => [.. DeviceTables.All.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Layouts))]
    public void The_signals_are_fitted_and_the_rest_is_said_and_stays(string layout)
    {
        var table = DeviceTables.All[layout];
        var extension = table.Text.StartsWith('@') ? ".arff" : ".csv";
        var (input, fitted) = (folder.Write("x" + extension, table.Text), table.Fitted.Split('|'));
        var summary = folder.Separate(input, "--json").Json;
        Assert.Equal(fitted, Texts(summary, "channels"));
        Assert.Equal(DeviceTables.Length, summary.GetProperty("samples").GetInt32());
        Assert.Equal(table.Rate, summary.GetProperty("rate").Deserialize<double?>());

        using var recording = Recording.Open(input);
        var (notes, channels) = (string.Concat(Texts(summary, "notes")), recording.Channels);
        Assert.All(channels.Select(channel => channel.Name).Except(fitted), name =>
            Assert.Contains($"\"{name}\"", notes));
        Assert.Equal(table.Unit ?? "", table.Unit is null ? "" : channels.First(c => c.Name == fitted[0]).Unit);

        folder.Use("clean", input, "cleaned" + extension, "--remove", "1").Succeeded();
        var (before, after) = (Split(table.Text, table), Split(File.ReadAllText(folder["cleaned" + extension]), table));
        Assert.Equal(before.Select(row => row.Length), after.Select(row => row.Length));
        var changes = before.Zip(after, (a, b) => Enumerable.Range(0, a.Length).Where(k => a[k] != b[k]))
            .Where(columns => columns.Any()).ToArray();
        Assert.Equal(DeviceTables.Length, changes.Length);
        Assert.Equal(fitted, changes.SelectMany(columns => columns).Distinct().Order().Select(k => channels[k].Name));
    }

    [Theory]
    [InlineData("square", 3)]
    [InlineData("slow square", 1)]
    [InlineData("a few steps", 5)]
    [InlineData("sawtooth", 0.1)]
    [InlineData("binary", 2)]
    [InlineData("pulses", 12)]
    public void A_wave_that_is_mixed_into_the_others_is_a_signal_and_one_beside_them_is_not(string shape, double weight)
    {
        var coins = Gaussian(1, Length, 5)[0];
        var wave = Make(Length, t => shape switch
        {
            "square" => t / 25 % 2,
            "slow square" => t / 110 % 2 * 3,
            "a few steps" => t / 270 % 2,
            "sawtooth" => t % 64,
            "binary" => coins[t] > 0 ? 1 : 0,
            _ => t % 80 == 0 ? 1 : 0,
        });
        var mixed = X.Map((k, t, x) => x + (weight * (k + 1) * wave[t]));
        folder.Separate(folder.Save("x.csv", [.. mixed, wave])).Succeeded();
        AssertRecovered(
            [.. Sources, wave], Columns(IcaModel.Load(folder["out/model.json"]).Transform(ToMatrix([.. mixed, wave]))));
        Assert.Equal(3, Read(folder.Save("beside.csv", [.. X, wave])).Length);
    }

    [Fact]
    public void A_mixture_of_nothing_but_such_waves_is_fitted()
    {
        double[][] waves = [Make(Length, t => t / 37 % 2), Make(Length, t => t % 50), Make(Length, t => t / 11 % 2)];
        var x = waves.Map((k, t, value) => (4 * value) + waves[(k + 1) % 3][t]);
        Assert.Equal(x, Read(folder.Save("x.csv", x)));
    }

    [Fact]
    public void A_label_that_goes_with_the_levels_of_trials_is_no_source()
    {
        var levels = Gaussian(3, 8, 6);
        var label = Make(Length, t => t / 250 % 2);
        Assert.Equal(
            3, Read(folder.Save("x.csv", [.. X.Map((k, t, x) => x + (50 * levels[k][t / 250])), label])).Length);
    }

    [Fact]
    public void A_signal_by_which_the_rows_are_sorted_downwards_is_no_scale()
    {
        double[] sorted = [.. Gaussian(1, Length, 8)[0].Select(x => Math.Abs(x) * 1e3 % 1).OrderDescending()];
        Assert.Equal(4, Read(folder.Save("x.csv", [sorted, .. X])).Length);
    }

    [Fact]
    public void A_square_wave_among_unmixed_sources_can_be_mixed()
    {
        var sources = folder.Save("s.csv", [.. Sources, Make(Length, t => t / 25 % 2)]);
        Tool.Run("simulate", sources, "--out", folder["mix"]).Succeeded();
        Assert.Equal(4, Read(folder["mix/mixed.csv"]).Length);
    }

    [Fact]
    public void Channels_overrides_the_rules_and_rate_overrides_a_comment()
    {
        var input = folder.Write("x.csv", DeviceTables.All["a class"].Text);
        Assert.Equal(
            ["F7", "class"], Texts(folder.Separate(input, "--channels", "F7,class", "--json").Json, "channels"));
        input = folder.Write("x.csv", DeviceTables.All["a rate in a comment"].Text);
        Assert.Equal(200, folder.Separate(input, "--rate", "200", "--json").Json.GetProperty("rate").GetDouble());
    }

    [Fact]
    public void A_model_of_every_column_by_position_still_applies()
    {
        var input = folder.Write("x.csv", DeviceTables.All["names in a title line"].Text);
        folder.Separate(input, "--header", "no", "--channels", "1-13", "--format", "npy").Succeeded();
        Assert.Contains("by position", folder.Use("apply", input, "sources.npy").Succeeded().Error);
        Assert.Equal(File.ReadAllBytes(folder["out/sources.npy"]), File.ReadAllBytes(folder["sources.npy"]));
    }

    [Theory]
    [InlineData("1.25,2.50", "2 cells")]
    [InlineData("1,25,2.50,3.75,4.00", "5 cells")]
    public void A_ragged_row_in_the_middle_is_still_an_error(string row, string cause)
    {
        var lines = DeviceTables.All["a rate in a comment"].Text.Split('\n');
        lines[699] = row;
        folder.Separate(folder.Write("x.csv", string.Join('\n', lines))).Failed(1, "line 700", cause);
    }

    [Fact]
    public void A_cut_line_is_said_and_event_rows_are_events()
    {
        using var cut = Recording.Open(folder.Write("cut.csv", DeviceTables.All["a cut last line"].Text));
        Assert.Contains("line 1502: the last line is cut short", Assert.Single(cut.Notes));
        using var events = Recording.Open(folder.Write("events.csv", DeviceTables.All["event rows"].Text));
        Assert.Equal(new(100 / 256.0, 0, "/headband/blink"), events.Events[0]);
        Assert.Equal((6, new DateTime(2024, 3, 1, 9, 0, 0)), (events.Events.Count, events.StartTime));
    }

    [Fact]
    public void A_jump_in_the_times_and_a_repeated_heading_each_begin_a_segment()
    {
        var times = Make(Length, t => (t / 100.0) + (t < 700 ? 0 : 60));
        using var paused = Recording.Open(folder.Save("x.csv", [times, .. X]));
        Assert.Equal((100, 700), (paused.Channels[1].Rate, Assert.Single(paused.SegmentStarts)));
        using var appended = Recording.Open(folder.Write("y.csv", Text(Cells(X)) + Text(Cells(X))));
        Assert.Equal([Length], appended.SegmentStarts);
    }

    [Fact]
    public void Two_stated_rates_are_neither_used()
    {
        using var recording =
            Recording.Open(folder.Write("x.csv", "# fs = 250\n# sample rate: 25 Hz\n" + Text(Cells(X))));
        Assert.Null(recording.Channels[0].Rate);
        Assert.Contains("--rate", Assert.Single(recording.Notes));
    }

    [Fact]
    public void A_copied_line_cannot_carry_a_formula()
    {
        string[] above = ["Run 4,=2+2", "# note,=1+1", "# total,@SUM(1)", "# other;+A1\t-A1", "# quoted,\"=1+1\""];
        var input = folder.Write("x.csv", string.Join('\n', above) + "\n" + Text(Cells(X)) + "=cmd,1");
        folder.Separate(input).Succeeded();
        folder.Use("clean", input, "cleaned.csv", "--remove", "1").Succeeded();
        var lines = File.ReadAllLines(folder["cleaned.csv"]);
        string[] copied = [.. lines[..above.Length], lines[^1]];
        Assert.Equal([.. above, "=cmd,1"], copied.Select(line => line.Replace("'", "")));
        Assert.All(copied, line => Assert.DoesNotMatch("(^|[,;\t])\"?[-=+@]", line));
    }

    [Theory]
    [InlineData(900, 2)]
    [InlineData(4000, -1.929)]
    public void Wavelengths_above_spectra_are_names(double first, double step)
    {
        var spectra = Laplace(40, 12, 3);
        string[] names = [.. Make(40, k => Math.Round(first + (k * step), 3)).Select(Mention.Figure)];
        using var recording = Recording.Open(folder.Save("x.csv", spectra, names: names));
        Assert.Equal(names, recording.Channels.Select(channel => channel.Name));
        Assert.Equal(spectra, Columns(recording.Read()));
    }

    private static string[] Texts(JsonElement json, string name) => json.GetProperty(name).Deserialize<string[]>()!;

    private static string[][] Split(string text, DeviceTable table) =>
        [.. text.Split('\n').Select(line => line.Split(table.Separator, StringSplitOptions.TrimEntries))];
}

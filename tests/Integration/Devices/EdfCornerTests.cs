using System.Text;
using System.Text.Json;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Devices;

/// <summary>What EDF and BDF say of time, triggers, units and people.</summary>
public sealed class EdfCornerTests : IDisposable
{
    private static readonly double[] Codes = Make(Length, t => ((int[])[0, 1, 0, 2, 0, 7, 0, 200])[t / 10 % 8]);

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("csv", "edf")]
    [InlineData("csv", "bdf")]
    [InlineData("edf", "edf")]
    [InlineData("edf", "bdf")]
    [InlineData("bdf", "edf")]
    [InlineData("bdf", "bdf")]
    public void A_conversion_keeps_trigger_codes_and_the_start(string from, string to)
    {
        var epoch = (EdfSketch.Start - DateTime.UnixEpoch).TotalSeconds;
        var input = from == "csv"
            ? folder.Save(
                "x.csv", [Make(Length, t => epoch + (t / 100.0)), .. X, Codes], null, ["time", "a", "b", "c", "Status"])
            : folder.Write(
                $"x.{from}", new EdfSketch(X) { IsBdf = from == "bdf", Trigger = ("Status", Codes) }.Bytes());
        folder.Separate(input, "--format", to).Succeeded();
        folder.Use("clean", input, $"same.{to}", "--remove", "none").Succeeded();
        foreach (var path in (string[])[folder[$"same.{to}"], folder[$"out/sources.{to}"]])
        {
            using var recording = Recording.Open(path);
            Assert.Equal(("Status", EdfSketch.Start), (recording.Channels[3].Name, recording.StartTime));
            Assert.Equal(Codes, Columns(recording.Read([3]))[0]);
            Assert.Equal(Codes, Stored(path, 3));
        }
    }

    [Fact]
    public void A_status_channel_keeps_its_trigger_bits_in_16()
    {
        double[] status = [.. Codes.Select(code => code + 0x1C0000)];
        var input = folder.Write("x.bdf", new EdfSketch(X) { IsBdf = true, Trigger = ("Status", status) }.Bytes());
        Assert.Contains("16 trigger bits", folder.Separate(input, "--format", "edf").Succeeded().Error);
        Assert.Equal(Codes, Stored(folder["out/sources.edf"], 3));
    }

    [Theory]
    [InlineData("DIG DTRIG")]
    [InlineData("DC04")]
    public void A_trigger_under_another_name_stays_out(string name)
    {
        var input = folder.Write("x.edf", new EdfSketch(X) { Trigger = (name, Codes) }.Bytes());
        Assert.Equal("trigger",
            Tool.Run("info", input, "--json").Json.GetProperty("channels")[3].GetProperty("kind").GetString());
        Assert.Equal(3, folder.Separate(input, "--json").Json.GetProperty("channels").GetArrayLength());
    }

    [Fact]
    public void A_model_fitted_in_microvolts_serves_millivolts()
    {
        folder.Separate(folder.Write("uV.edf", new EdfSketch(X).Bytes()), "--format", "npy").Succeeded();
        var other =
            folder.Write("mV.edf", new EdfSketch(X.Map((_, _, x) => x / 1000)) { Unit = "mV", Range = 0.05 }.Bytes());
        Assert.Contains("converted", folder.Use("apply", other, "sources.npy").Succeeded().Error);
        AssertNear(Read(folder["out/sources.npy"]), Read(folder["sources.npy"]), 1e-9);
    }

    [Fact]
    public void Pauses_end_segments_and_events_keep_to_their_samples()
    {
        var sketch = new EdfSketch(X.Map((k, t, x) => x + (150 * Math.Sin((t / 500 * 3) + k))))
        {
            Range = 200,
            Onset = record => record + (30 * (record / 5)),
            Notes = [(36.5, 1, "tap")],
        };
        var input = folder.Write("x.edf", sketch.Bytes());
        folder.Separate(input, "--highpass", "1").Succeeded();
        AssertRecovered(Sources, Columns(IcaModel.Load(folder["out/model.json"]).Transform(ToMatrix(X))), 0.995);
        folder.Use("clean", input, "same.bdf", "--remove", "none").Succeeded();
        foreach (var path in (string[])[input, folder["out/sources.edf"], folder["same.bdf"]])
        {
            using var recording = Recording.Open(path);
            Assert.Equal([500, 1000, 1500], recording.SegmentStarts);
            Assert.Equal(new(6.5, 1, "tap"), Assert.Single(recording.Events));
        }

        var unbroken = folder.Write("y.edf", (sketch with { Onset = record => record }).Bytes());
        Assert.Empty(Tool.Run("info", unbroken).Succeeded().Error);
    }

    [Fact]
    public void Bad_spans_and_no_other_rows_stay_out_of_the_fit()
    {
        static bool IsBad(int t) => t is (>= 300 and < 700) or (>= 1250 and < 1550);
        var (x, sketch) =
            (X, new EdfSketch(X) { Notes = [(3, 4, "BAD_movement"), (8, 2, "eyes closed"), (12.5, 3, "BAD")] });
        var input = folder.Write(
            "x.edf", (sketch with { Values = x.Map((k, t, value) => IsBad(t) ? 2 * x[(k + 1) % 3][t] : value) })
                .Bytes());
        var summary = folder.Separate(input, "--json").Json;
        Assert.Equal(1300, summary.GetProperty("samples").GetInt32());
        Assert.Contains("700 rows in spans marked as bad", summary.GetProperty("notes").Deserialize<string[]>()![0]);
        Assert.Equal(Length, Read(folder["out/sources.edf"])[0].Length);
        var model = IcaModel.Load(folder["out/model.json"]);
        AssertRecovered(Sources, Columns(model.Transform(ToMatrix(x))));

        folder.Separate(folder.Write("y.edf", sketch.Bytes())).Succeeded();
        Assert.Equal(IcaModel.Load(folder["out/model.json"]).Unmixing, model.Unmixing);
    }

    [Theory]
    [InlineData("20190412", "x.edf")]
    [InlineData("1.0\0\0\0\0\0", "x.rec")]
    [InlineData("        ", "x")]
    public void An_odd_version_and_padding_of_zeros_are_read_and_stay(string version, string name)
    {
        var bytes = new EdfSketch(X).Bytes();
        bytes.AsSpan(0, 1280).Replace((byte)' ', (byte)0);
        Encoding.ASCII.GetBytes("EDF Annotations").CopyTo(bytes, 256 + 48);
        Encoding.ASCII.GetBytes(version).CopyTo(bytes, 0);
        Encoding.ASCII.GetBytes("2024-03-01").CopyTo(bytes, 192);
        var input = folder.Write(name, bytes);
        AssertNear(X, Read(input), 1e-3);
        folder.Separate(input).Succeeded();
        folder.Use("clean", input, "cleaned.edf", "--remove", "1").Succeeded();
        Assert.Equal(bytes[..1280], File.ReadAllBytes(folder["cleaned.edf"])[..1280]);
    }

    [Theory]
    [InlineData("edf")]
    [InlineData("bdf")]
    public void The_patient_stays_unless_anonymise_blanks_the_field(string format)
    {
        var input = folder.Write("x.edf", new EdfSketch(X).Bytes());
        string[] People(params string[] flags)
        {
            folder.Separate(input, ["--format", format, .. flags]).Succeeded();
            folder.Use("clean", input, $"cleaned.{format}", ["--remove", "1", .. flags]).Succeeded();
            folder.Use("apply", input, $"applied.{format}", flags).Succeeded();
            return [.. ((string[])["out/sources", "cleaned", "applied"]).Select(name =>
                Encoding.ASCII.GetString(File.ReadAllBytes(folder[$"{name}.{format}"])[8..184]))];
        }

        Assert.All(People(), fields => Assert.Matches("^X-0001 F 02-MAY-1981 Placeholder .* Operator", fields));
        Assert.All(People("--anonymise"), fields =>
            Assert.Matches("^X X X X +Startdate 02-MAR-2021 X X X +02.03.2110.20.30$", fields));
        Assert.Contains("--anonymise", Tool.Run("separate", "--help").Out);
    }

    /// <summary>The integers of a signal, in a file whose signals up to it have one rate.</summary>
    private static double[] Stored(string path, int signal)
    {
        var bytes = File.ReadAllBytes(path);
        int Field(int offset, int width) => int.Parse(Encoding.ASCII.GetString(bytes, offset, width));
        var (count, size) = (Field(252, 4), bytes[0] == 0xFF ? 3 : 2);
        int[] lengths = [.. Enumerable.Range(0, count).Select(k => size * Field(256 + (216 * count) + (8 * k), 8))];
        return [.. bytes[(256 * (count + 1))..].Chunk(lengths.Sum())
            .SelectMany(record => record.Skip(signal * lengths[0]).Take(lengths[0]).Chunk(size))
            .Select(sample => (double)new System.Numerics.BigInteger(sample))];
    }
}

using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

public sealed class EeglabTests : IDisposable
{
    private static readonly double[] Samples = [1, -1, 5, -5, 2, -2, 8, -8, 3, -3, 4, -4];

    /// <summary>Two channels, in two epochs of three samples.</summary>
    private static readonly MatStruct Eeg = MatStruct.Of(
        ("nbchan", MatNumbers.Of(2)), ("pnts", MatNumbers.Of(3)), ("trials", MatNumbers.Of(2)),
        ("srate", MatNumbers.Of(10)), ("data", MatNumbers.Of([2, 3, 2], Samples)), ("subject", MatText.Of("S01")),
        ("event", MatStruct.Row(
            ["type", "latency"],
            [[MatNumbers.Of(7), MatNumbers.Of(1)], [MatText.Of("boundary"), MatNumbers.Of(4.5)]])),
        ("icaweights", MatNumbers.Of([1, 2], [1, 2])),
        ("reject", MatStruct.Of(("gcompreject", MatNumbers.Of(1)), ("rejmanual", MatNumbers.Of(1)))),
        ("etc", MatStruct.Of(("ic_classification", MatNumbers.Of(1)), ("own", MatText.Of("kept")))));

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Each_layout_is_read_and_written_again_less_its_stale_ICA(bool isFlat, bool hasDataFile)
    {
        folder.Write("x.fdt", [.. Samples.SelectMany(value => BitConverter.GetBytes((float)value))]);
        var eeg = hasDataFile ? Eeg.With(("data", MatText.Of("x.fdt"))) : Eeg;
        using var recording = Recording.Open(Make(isFlat ? eeg : MatStruct.Of(("EEG", eeg))));
        using var again = (EeglabRecording)Recording.Open(Lab.Rewrite(recording, folder["again.set"]));
        Assert.All([recording, again], dataset =>
        {
            Assert.Equal([[1, 5, 2, 8, 3, 4], [-1, -5, -2, -8, -3, -4]], dataset.All());
            Assert.Equal([new(0, 0, "7"), new(0.35, 0, "boundary")], dataset.Events);
            Assert.Equal([3, 4], dataset.SegmentStarts);
        });

        var variables = again.Dataset(new()).Origin!.Variables;
        var kept = isFlat ? variables : (MatStruct)variables["EEG"]!;
        var reject = (MatStruct)kept["reject"]!;
        Assert.Equal(hasDataFile, File.Exists(folder["again.fdt"]));
        Assert.Equal(("S01", 1), (kept["subject"]!.Text, reject["rejmanual"]!.Number));
        Assert.Equal((0, 0), (kept["icaweights"]!.Count, reject["gcompreject"]!.Count));
        Assert.Equal(["own"], ((MatStruct)kept["etc"]!).Fields);
    }

    [Fact]
    public void MEG_keeps_its_units_and_values_through_a_dataset()
    {
        var signals = Lab.Signals();
        Channel[] channels = [.. signals.Channels];
        channels[0] = new(channels[0]) { Sensor = SensorType.Magnetometer, Unit = "fT" };
        channels[1] = new(channels[1]) { Sensor = SensorType.Gradiometer, Unit = "T/m" };
        using var direct = Recording.Open(Lab.Write(folder["direct.fif"], signals with { Channels = channels }));
        using var dataset = Recording.Open(Lab.Write(folder["x.set"], signals with { Channels = channels }));
        using var again = Recording.Open(Lab.Rewrite(dataset, folder["again.fif"]));
        Assert.Equal(["T", "T/m", "uV"], dataset.Channels.Take(3).Select(channel => channel.Unit));
        Assert.Equal(direct.All()[..2], again.All()[..2]);
    }

    [Fact]
    public void Anonymise_blanks_the_subject()
    {
        using var recording = Recording.Open(Make(Eeg), new() { Anonymise = true });
        Assert.Contains("S01", File.ReadAllText(folder["x.set"]));
        Assert.DoesNotContain("S01", File.ReadAllText(Lab.Rewrite(recording, folder["again.set"])));
    }

    [Fact]
    public void Version_7_3_gives_its_samples_and_events()
    {
        using var recording = Recording.Open(Lab.Fixture("v73.set"));
        Assert.Equal(Data.Make(120, i => i * i % 97).Chunk(40), recording.All());
        Assert.Equal(new RecordingEvent(0.01, 0, "go"), recording.Events[0]);
        Assert.Equal([20], recording.SegmentStarts);
    }

    [Fact]
    public void What_cannot_be_read_is_refused_by_name()
    {
        folder.Write("short.fdt", new byte[44]);
        Lab.AssertRefused(folder["short.fdt"], "no .set file beside it");
        Lab.AssertRefused(Make(Eeg.With(("data", MatText.Of("short.fdt")))), "44 bytes", "truncated");
        Lab.AssertRefused(Make(Eeg.With(("data", MatText.Of("../absent.fdt")))), "not in its folder");
        Lab.AssertRefused(Make(Eeg.With(("data", MatText.Of("x.dat")))), "old .dat form");
        Lab.AssertRefused(Make(Eeg.With(("pnts", MatNumbers.Of(1e14)))), "holds 2 by 3 by 2");
        Lab.AssertRefused(Make(Eeg.With(("srate", MatNumbers.Empty))), "srate");
        Lab.AssertRefused(Make(MatStruct.Of(("ALLEEG", Eeg))), "several datasets");
    }

    private string Make(MatStruct variables) =>
        Lab.Write(folder["x.set"], to => MatWriter.Write(to.Create(), variables, null, to.Work));
}

using System.Buffers.Binary;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

public sealed class FifTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Events_count_from_the_first_stored_sample_which_keeps_its_number()
    {
        var input = Lab.Write(folder["x.fif"], to => FifKind.Write(to, Lab.Signals(), firstSample: 25_000));
        folder.Separate(input).Succeeded();
        using var sources = Recording.Open(folder["out/sources.fif"]);
        Assert.Equal(Lab.Events.Select(mark => mark.Onset), sources.Events.Select(mark => Math.Round(mark.Onset, 9)));
        Assert.Equal(Lab.Start, sources.StartTime);
        Assert.Contains("000000D0000000030000000400000000000061A8", Hex(folder["out/sources.fif"]));
    }

    [Fact]
    public void Split_files_are_one_recording_and_each_must_be_there()
    {
        using var whole = (FifRecording)Recording.Open(Lab.Write(folder["whole.fif"], Lab.Signals()));
        var first = Lab.Write(folder["sub-1_split-01_meg.fif"], to => (whole.Copier(to.Work) with { SplitBytes = 1 })
            .Write(to, whole.ReadRows([0, 1, 2, 3, 4]), [new(0, 500), new(500, 700), new(1200, 800)]));
        Assert.Equal(whole.All(), Lab.ReadAll(first));

        var (second, third) = (folder["sub-1_split-02_meg.fif"], folder["sub-1_split-03_meg.fif"]);
        folder.Separate(first).Succeeded();
        folder.Use("clean", first, "sub-1_split-03_meg.fif", "--remove", "1").Failed(2, "is an input");
        File.Move(third, second, overwrite: true);
        Lab.AssertRefused(first, "not parts of one recording");
        File.Delete(second);
        Lab.AssertRefused(first, "sub-1_split-02_meg.fif", "not in its folder");
    }

    /// <summary>In other units they would not: the teslas are a hundred million times smaller than the volts.</summary>
    [Fact]
    public void Sensors_of_different_units_count_equally_in_a_reduction()
    {
        var (truth, noise) = (Data.Laplace(2, Data.Length, 5), Data.Gaussian(6, Data.Length, 6));
        var x = noise.Map((k, t, value) => (k < 3 ? 1e-5 : 1e-13) * (((k + 1) * truth[k / 3][t]) + (0.05 * value)));
        Channel[] channels = [.. x.Select((_, k) => new Channel($"S{k}", ChannelKind.Signal, Data.Length, 100)
        {
            Unit = k < 3 ? "V" : "T",
            Sensor = k < 3 ? SensorType.Eeg : SensorType.Magnetometer,
        })];
        var input = Lab.Write(folder["x.fif"], new Signals(channels, LazyMatrix.Of(Data.ToMatrix(x)), 100));
        folder.Separate(input, "--components", "2").Succeeded();
        Data.AssertRecovered(truth, Data.Read(folder["out/sources.fif"]));
    }

    [Fact]
    public void What_cannot_be_read_is_refused_by_name()
    {
        var input = Lab.Write(folder["x.fif"], Lab.Signals());
        var (sound, buffer) = (File.ReadAllBytes(input), Hex(input).IndexOf("0000012C00000004") / 2);
        string With(int word, int value)
        {
            var bytes = sound.ToArray();
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(buffer + (4 * word)), value);
            return folder.Write("changed.fif", bytes);
        }

        Lab.AssertRefused(With(1, 20), "complex samples");
        Lab.AssertRefused(With(2, int.MaxValue), "a tag claims 2147483647 bytes");
        Lab.AssertRefused(With(3, buffer), "loop");
        Lab.AssertRefused(folder.Write("cut.fif", sound[..^100]), "truncated");
        folder.Separate(input).Succeeded();
        Tool.Run("export", folder["out"], input, "--out", folder["x-ica.fif"]).Succeeded();
        Lab.AssertRefused(folder["x-ica.fif"], "an ICA solution");
    }

    private static string Hex(string path) => Convert.ToHexString(File.ReadAllBytes(path));
}

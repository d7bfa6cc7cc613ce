using System.Diagnostics;
using System.Text;
using System.Text.Json;
using NAudio.Wave;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

public sealed class BinaryFormatTests : IDisposable
{
    private const string ReadWithMne = """
        import json, sys
        try:
            import mne
        except ImportError:
            sys.exit(77)
        raws = [mne.io.read_raw(path, preload=True, verbose="error") for path in sys.argv[1:]]
        print(json.dumps([{"names": raw.ch_names, "rate": raw.info["sfreq"], "data": raw.get_data()[:3].tolist(),
                           "events": list(raw.annotations.description)} for raw in raws]))
        """;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_edf_cleaned_of_nothing_keeps_every_byte()
    {
        var input = folder.Write("x.edf", EdfFixture.Make(X));
        folder.Separate(input).Succeeded();
        folder.Use("clean", input, "same.edf", "--keep", "1-3").Succeeded();
        Assert.Equal(File.ReadAllBytes(input), File.ReadAllBytes(folder["same.edf"]));
    }

    [Fact]
    public void Other_rates_triggers_and_annotations_are_left_out_aloud_and_pass_through()
    {
        var input = folder.Write("x.edf", EdfFixture.Make(X));
        var run = folder.Separate(input).Succeeded();
        Assert.Contains("\"Breath\": not at the commonest rate, 100 Hz", run.Error);
        Assert.Contains("\"Status\": trigger", run.Error);
        AssertRecovered(Sources, Read(folder["out/sources.edf"]));

        folder.Use("clean", input, "clean.edf", "--remove", "1").Succeeded();
        var (before, after) = (File.ReadAllBytes(input), File.ReadAllBytes(folder["clean.edf"]));
        Assert.Equal(before[..1792], after[..1792]);
        Assert.Equal(EdfFixture.Rest(before), EdfFixture.Rest(after));
        AssertNear(Removed(input, 0), Read(folder["clean.edf"]), 0.0005001);
        folder.Separate(input, "--channels", "C3,Breath").Failed(1, "100 Hz", "10 Hz");
    }

    [Fact]
    public void An_edf_that_would_clip_gets_a_wider_range_and_says_so()
    {
        var input = folder.Write("x.edf", EdfFixture.Make(Cancelling(20), limit: 20));
        folder.Separate(folder.Save("fit.csv", X, names: ["C3", "C4", "Cz"])).Succeeded();
        Assert.Contains("would clip", folder.Use("clean", input, "clean.edf", "--remove", "1").Succeeded().Error);
        Assert.Contains(Removed(input, 0), channel => channel.Max(Math.Abs) > 20.01);
        AssertNear(Removed(input, 0), Read(folder["clean.edf"]), 0.001);
    }

    [Fact]
    public void A_wav_keeps_its_encoding_unless_that_would_clip()
    {
        string Pcm(string name, double[][] x)
        {
            using var stream = File.Create(folder[name]);
            WavWriter.Write(stream, LazyMatrix.Of(ToMatrix(x)), 8000, SampleType.Pcm(2), new());
            return folder[name];
        }

        var (quiet, loud) = (Pcm("quiet.wav", X.Map((_, _, x) => x / 50)), Pcm("loud.wav", Cancelling(0.99)));
        folder.Separate(quiet).Succeeded();
        folder.Use("clean", quiet, "a.wav", "--remove", "1").Succeeded();
        Assert.Equal(new FileInfo(quiet).Length, new FileInfo(folder["a.wav"]).Length);
        AssertNear(Removed(quiet, 0), Read(folder["a.wav"]), 0.5001 / 32768);
        Assert.Contains("would clip", folder.Use("clean", loud, "b.wav", "--remove", "1").Succeeded().Error);
        AssertNear(Removed(loud, 0), Read(folder["b.wav"]), 1e-6);
    }

    [Fact]
    public void Mono_files_go_in_and_playable_files_come_out()
    {
        string[] inputs = [.. X.Select((channel, k) =>
            folder.Save($"mic{k}.wav", [k == 0 ? [.. channel, 0] : channel], 8000))];
        var run = Tool.Run(["separate", .. inputs, "--out", folder["out"], "--no-report"]).Succeeded();
        Assert.Contains("differ in length", run.Error);
        Assert.Equal(["mic0", "mic1", "mic2"], IcaModel.Load(folder["out/model.json"]).ChannelNames);
        double[][] sounds = [.. Enumerable.Range(1, 3).Select(number =>
        {
            using var reader = new WaveFileReader(folder[$"out/source-{number}.wav"]);
            Assert.Equal(new WaveFormat(8000, 16, 1), reader.WaveFormat);
            var samples = new float[Length];
            Assert.Equal(Length, reader.ToSampleProvider().Read(samples));
            return Make(Length, t => samples[t]);
        })];
        AssertRecovered(Sources, sounds);
        Assert.All(sounds, sound => Assert.Equal(0.9, sound.Max(Math.Abs), 1e-4));
        AssertNear(sounds, Read(folder["out/sources.wav"]), 1e-4);
        Tool.Run("info", inputs[0], folder.Save("fast.wav", X[..1], 9000)).Failed(1, "8000 Hz", "9000 Hz");
    }

    [Theory]
    [InlineData("x.npy", 1, 0, 250)]
    [InlineData("x.tsv", 1, 0, 250)]
    [InlineData("x.wav", 1, 1e-7, 250)]
    [InlineData("x.edf", 1, 2e-5, 250)]
    [InlineData("x.edf", 1e-13, 2e-5, 0.1)]
    [InlineData("x.edf", 1e11, 2e-5, 16000)]
    [InlineData("x.bdf", 1e-5, 1e-7, 12.8)]
    public void What_is_written_reads_back(string name, double scale, double precision, double rate)
    {
        var x = X.Map((_, _, value) => scale * value);
        using var recording = Recording.Open(folder.Save(name, x, rate), new() { Rate = rate });
        AssertNear(x, Columns(recording.Read()), precision * x.Max(channel => channel.Max(Math.Abs)));
    }

    [Theory]
    [InlineData("x.wav")]
    [InlineData("x.edf")]
    [InlineData("x.npy")]
    public void A_truncated_file_says_so(string name)
    {
        var bytes = File.ReadAllBytes(folder.Save(name, X, 100));
        folder.Separate(folder.Write(name, bytes[..^100])).Failed(1, "truncated");
        folder.Separate(folder.Write(name, bytes[..30])).Failed(1, "truncated");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(255)]
    public void A_wav_whose_sizes_were_never_filled_in_is_read_to_its_end(byte filler)
    {
        var path = folder.Save("x.wav", X[..2], 100);
        var bytes = File.ReadAllBytes(path);
        bytes.AsSpan(4, 4).Fill(filler);
        bytes.AsSpan(54, 4).Fill(filler);
        Assert.Equal(Read(path), Read(folder.Write("unfilled.wav", bytes)));
    }

    [Fact]
    public void A_header_that_claims_terabytes_is_refused_without_allocating()
    {
        var npy = Encoding.Latin1.GetString(File.ReadAllBytes(folder.Save("x.npy", X)))
            .Replace("(2000, 3), }          ", "(20000000000000, 3), }");
        var edf = EdfFixture.Make(X);
        "99999999"u8.CopyTo(edf.AsSpan(236));
        var wav = File.ReadAllBytes(folder.Save("x.wav", X[..1], 100));
        byte[] long64 = [.. "RF64\0\0\0\0WAVEds64"u8, 28, 0, 0, 0, .. new byte[8], .. BitConverter.GetBytes(1L << 42),
            .. new byte[12], .. wav[12..54], 255, 255, 255, 255, .. wav[58..]];
        foreach (var path in (string[])[folder.Write("x.npy", Encoding.Latin1.GetBytes(npy)),
            folder.Write("x.edf", edf), folder.Write("x.wav", long64)])
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains("header claims", Assert.Throws<RecordingException>(() => Recording.Open(path)).Message);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        }
    }

    [SkippableFact]
    public void Mne_reads_the_same_values_from_what_is_written()
    {
        const string Python = "/usr/bin/python3";
        Skip.IfNot(File.Exists(Python), "There is no system Python.");
        var input = folder.Write("x.edf", EdfFixture.Make(Cancelling(20), limit: 20));
        folder.Separate(folder.Write("fit.edf", EdfFixture.Make(X))).Succeeded();
        folder.Use("clean", input, "clean.edf", "--remove", "1").Succeeded();
        string[] paths = [folder["clean.edf"], folder["out/sources.edf"],
            folder.Save("new.edf", X.Map((_, _, x) => 1e-9 * x), 128), folder.Save("new.bdf", X, 250)];
        var run = Process.Start(new ProcessStartInfo(Python, ["-c", ReadWithMne, .. paths])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!.Finish();
        Skip.If(run.Code == 77, "MNE is not installed.");
        foreach (var (index, theirs) in run.Json.EnumerateArray().Index())
        {
            using var ours = Recording.Open(paths[index]);
            var values = Columns(ours.Read())
                .Map((k, _, value) => ours.Channels[k].Unit == "uV" ? 1e-6 * value : value);
            Assert.Equal(
                ours.Channels.Select(channel => channel.Name), theirs.GetProperty("names").Deserialize<string[]>());
            Assert.Equal(ours.Channels[0].Rate!.Value, theirs.GetProperty("rate").GetDouble(), 1e-9);
            Assert.Equal(index < 2 ? ["Eyes closed"] : [], theirs.GetProperty("events").Deserialize<string[]>()!);
            AssertNear(values, theirs.GetProperty("data").Deserialize<double[][]>()!, 1e-12 * values[0].Max());
        }
    }

    /// <summary>
    /// Every corner of a cube, so that taking out any one direction pushes some value past the limit.
    /// </summary>
    private static double[][] Cancelling(double limit) =>
        X.Map((_, _, value) => limit * Math.Sign(Math.Sin(1000 * value)));

    private double[][] Removed(string input, int component) =>
        Columns(IcaModel.Load(folder["out/model.json"]).Remove(ToMatrix(Read(input)), component));
}

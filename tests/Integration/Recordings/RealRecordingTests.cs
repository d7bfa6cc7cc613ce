using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>The main jobs, end to end.</summary>
public sealed class RealRecordingTests : IDisposable
{
    private readonly Scratch folder = new();

    internal static string Sample => Path.Combine(Paths.Root, "samples", "heartbeats.csv");

    /// <summary>What the sample was mixed from, before noise: two hearts, breathing and mains hum.</summary>
    internal static double[][] SampleSources =>
    [
        Heart(rate: 1.2, start: 0.45, width: 0.012, echo: 0.22),
        Heart(rate: 2.3, start: 0.2, width: 0.007, echo: 0.1),
        Make(2500, t => Math.Sin(2 * Math.PI * 0.3 * t / 250)),
        Make(2500, t => Math.Sin(2 * Math.PI * 49.93 * t / 250)),
    ];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_sample_gives_its_four_waveforms_a_report_and_the_next_command()
    {
        var run = Tool.Run("separate", Sample, "--out", folder["out"]).Succeeded();
        AssertRecovered(SampleSources, Read(folder["out/sources.csv"]));
        Assert.Contains("heartbeats.csv", File.ReadAllText(folder["out/report.html"]));
        Assert.EndsWith(
            Toolkit.Report.ShellWords.Join(
                ["wavelet-ica", "clean", Sample, "--model", Path.Combine(folder["out"], "model.json"), "--remove", "4",
                    "--out", Path.Combine(folder["out"], "cleaned.csv")]),
            run.Out.TrimEnd());
    }

    [SkippableFact]
    public void The_foetal_ecg_gives_all_22_beats_with_no_flag()
    {
        int[] beats = [87, 202, 316, 430, 542, 656, 768, 880, 993, 1105, 1216, 1328, 1438, 1549, 1661, 1772, 1883, 1994,
            2106, 2218, 2330, 2442];
        folder.Separate(Paths.SharedData("ecg/foetal_ecg.dat")).Succeeded();
        var sources = Read(folder["out/sources.csv"]);
        Assert.Equal(8, sources.Length);
        Assert.Contains(sources, source => Peaks(source) is var peaks && peaks.Length == beats.Length
            && peaks.Zip(beats).All(pair => Math.Abs(pair.First - pair.Second) <= 5));
    }

    [SkippableFact]
    public void Blinks_leave_the_eeg_and_the_occipital_channels_stay()
    {
        double[] blinks = [4.1, 24.9, 42.8, 73.1, 92.1, 135.5, 162.5, 165.9, 168.2, 171.2, 179.5, 183.4, 208.2, 224.0];
        var input = Paths.SharedData("eeg/eeglab_32ch.edf");
        folder.Separate(input, "--highpass", "1").Succeeded();
        Assert.Contains(
            "is like \"FPz\"", folder.Use("clean", input, "clean.edf", "--remove-like", "FPz").Succeeded().Out);
        var (before, after) = (Read(input), Read(folder["clean.edf"]));

        // Each blink's height at its peak, over the median of the two seconds around it.
        double Height(double[] fpz) => blinks.Average(seconds =>
        {
            var peak = Enumerable.Range((int)(128 * seconds) - 20, 40).MaxBy(t => before[0][t]);
            return Math.Abs(fpz[peak] - fpz[(peak - 128)..(peak + 128)].Order().ElementAt(128));
        });
        Assert.InRange(Height(after[0]) / Height(before[0]), 0, 0.2);
        Assert.All(
            [29, 30, 31], occipital => Assert.InRange(Correlation(before[occipital], after[occipital]), 0.98, 1));
    }

    [SkippableFact]
    public void Eight_sounds_go_from_a_mixed_wav_to_eight_clean_ones()
    {
        double[][] sounds = [.. Directory.GetFiles(Paths.SharedData("audio"), "*.wav").Order()
            .Select(path => Read(path)[0])];
        folder.Separate(folder.Save("mixed.wav", Mix(sounds).Map((_, _, x) => x / 8), 16_000)).Succeeded();
        double[][] found = [.. Directory.GetFiles(folder["out"], "source-*.wav")
            .Select(path => Assert.Single(Read(path)))];
        Assert.Equal((8, 8), (sounds.Length, found.Length));
        AssertRecovered(sounds, found, 0.999);
    }

    [Fact]
    public void The_same_jobs_run_from_CSharp()
    {
        using var recording = Recording.Open(Sample);
        var separation = recording.Separate(new() { HighPass = 0.1 });
        Assert.Contains("\"time\"", Assert.Single(separation.Notes));
        var mother = recording.FindComponentsLike(separation.Model, "lead1")[0];
        recording.WriteSources(separation.Model, folder["sources.npy"]);
        recording.WriteCleaned(separation.Model, [mother], folder["clean.csv"]);
        recording.WriteSounds(separation.Model, folder.Folder);
        recording.WriteReport(separation, folder["report.html"]);

        AssertRecovered(SampleSources[..1], [Read(folder["sources.npy"])[mother]]);
        AssertRecovered(SampleSources[..1], Read(folder[$"source-{mother + 1}.wav"]));
        Assert.All(Read(folder["clean.csv"]), lead => Assert.InRange(Correlation(lead, SampleSources[0]), -0.1, 0.1));
        Assert.Contains("0.1 Hz high-pass", File.ReadAllText(folder["report.html"]));
        Assert.Throws<ArgumentException>(() => recording.WriteCleaned(separation.Model, [0], Sample));
        Assert.Throws<ArgumentOutOfRangeException>(
            () => recording.WriteCleaned(separation.Model, [4], folder["no.csv"]));
    }

    /// <summary>
    /// The rows that are the largest within 60 either side, on the side where the source has its spikes.
    /// </summary>
    private static int[] Peaks(double[] source)
    {
        var sign = Math.Sign(source.Sum(x => x * x * x));
        return [.. Enumerable.Range(0, source.Length).Where(t => sign * source[t] > 2
            && source[Math.Max(0, t - 60)..Math.Min(source.Length, t + 60)].All(x => sign * x <= sign * source[t]))];
    }

    private static double[] Heart(double rate, double start, double width, double echo) => Make(2500, t =>
    {
        var phase = (((t / 250.0) - start + (1.4 / rate)) % (1 / rate)) - (0.4 / rate);
        double Bump(double centre, double spread) => Math.Exp(-0.5 * Math.Pow(((phase / width) - centre) / spread, 2));
        return Bump(0, 1) - (0.22 * Bump(2.4, 1)) - (0.12 * Bump(-2.2, 1)) + (echo * Bump(18, 3.5))
            + (0.08 * Bump(-13, 2));
    });
}

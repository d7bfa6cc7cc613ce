using WaveletIca.Benchmarks;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labels;

/// <summary>`clean --auto`, judged by the files that it writes.</summary>
public sealed class AutoCleanTests : IDisposable
{
    private readonly Scratch folder = new();
    private readonly Subject subject = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void BlinksAndHumGoAndTheBrainAndItsDriftStay()
    {
        var (hum, drift) = (subject.Artefacts.Hum(60, 20, phases: 2), subject.Timeline.Band(0.1, 0.3).Sized(30));
        var brain = subject.Eeg.Plus(subject.Lone("Pz", drift));
        var before = brain.Plus([subject.Artefact("blinks"), .. hum]);

        var (run, after) = Clean(before);

        Assert.Matches(@"Removed components \d+, \d+ and \d+: ", run.Out);
        Assert.Matches(@"Component \d+, eye \(1.00\): peaks that go one way", run.Out);
        Assert.Matches(@"Component \d+, line \(1.00\): \d+% of its power is mains hum at 60 Hz", run.Out);
        Assert.InRange(Measures.BlinkLeft(before, after), 0, 0.15);
        Assert.InRange(Measures.Fall(before, after, hum), 20, 200);
        Assert.InRange(Measures.AlphaKept(brain, after), 0.9, 1.1);
        Assert.InRange(Data.Correlation(brain["Pz"], after["Pz"]), 0.98, 1);
    }

    [Fact]
    public void TheComponentOfHumHoldsNoBlinks()
    {
        var (blinks, hum) = (subject.Artefact("blinks"), subject.Artefacts.Hum(50, 20, phases: 0)[0]);
        folder.Separate(subject.Eeg.Plus([blinks, hum]).Save(folder["in.bdf"]), "--highpass", "1").Succeeded();
        var holder = Data.Read(folder["out/sources.bdf"]).MaxBy(each => Math.Abs(Data.Correlation(each, hum.Course)))!;
        Assert.InRange(Data.Correlation(holder, blinks.Course), -0.05, 0.05);
    }

    [Fact]
    public void KindsPicksAndRemoveAdds()
    {
        var hum = subject.Artefacts.Hum(50, 20, phases: 0)[..1];
        var before = subject.Eeg.Plus([subject.Artefact("blinks"), .. hum]);

        var (run, after) = Clean(before, "--kinds", "line,heart");
        Assert.Contains("Kept, as --kinds leaves out eye", run.Out);
        Assert.InRange(Measures.BlinkLeft(before, after), 0.95, 1.05);
        Assert.InRange(Measures.Fall(before, after, hum), 20, 200);

        folder.Separate(folder["in.bdf"], "--highpass", "1").Succeeded();
        using var recording = Recording.Open(folder["in.bdf"]);
        var model = IcaModel.Load(folder["out/model.json"]);
        var eye = recording.LabelComponents(model).Single(label => label.Kind == ComponentKind.Eye).Component;
        Clean(before, "--kinds", "eye", "--remove", "19");
        folder.Use("clean", folder["in.bdf"], "model.bdf", "--auto", "--kinds", "eye", "--remove", "19").Succeeded();
        folder.Use("clean", folder["in.bdf"], "typed.bdf", "--remove", $"{eye + 1},19").Succeeded();
        var cleaning = recording.Clean(folder["api.bdf"], new() { Kinds = [ComponentKind.Eye], Remove = [18] });

        Assert.Equal([eye, 18], cleaning.Removed);
        Assert.All(["out.bdf", "model.bdf", "api.bdf"], name =>
            Assert.Equal(File.ReadAllBytes(folder["typed.bdf"]), File.ReadAllBytes(folder[name])));
    }

    [Theory]
    [InlineData("edf")]
    [InlineData("bdf")]
    [InlineData("csv")]
    [InlineData("npy")]
    [InlineData("fif")]
    public void ARecordingWithNoArtefactComesBackByteForByte(string extension)
    {
        var (input, output) = (subject.Eeg.Save(folder[$"in.{extension}"]), folder[$"out.{extension}"]);
        var run = Tool.Run("clean", input, "--auto", "--rate", "200", "--out", output).Succeeded();
        Assert.Contains("the recording is unchanged", run.Out);
        Assert.Equal(File.ReadAllBytes(input), File.ReadAllBytes(output));
    }

    [Fact]
    public void AnEcgLeadInTheFileKeepsItsBeats()
    {
        var heart = subject.Artefact("heart");
        var eeg = subject.Eeg.Plus(heart);

        var (run, after) = Clean(new([.. eeg.Names, "EKG"], eeg.Rate, [.. eeg.Channels, heart.Course.Sized(300)]));

        Assert.Contains("Left out \"EKG\"", run.Error);
        Assert.Equal(Eeg.Read(folder["in.bdf"])["EKG"], after["EKG"]);
        Assert.InRange(Measures.Fall(eeg, after, [heart]), -20 * Math.Log10(0.15), 200);
    }

    [Fact]
    public void AnElectrodeByTheEyesIsCleanedTooUnlessItIsSpared()
    {
        var eeg = subject.Eeg.Plus(subject.Artefact("blinks"));
        eeg = eeg with { Names = [.. eeg.Names.Select(name => name == "Fp2" ? "EOG" : name)] };

        var (run, after) = Clean(eeg);
        Assert.Contains("The eyes leave \"EOG\" too", run.Error);
        Assert.InRange(after["EOG"].Power() / eeg["EOG"].Power(), 0, 0.5);

        (run, after) = Clean(eeg, "--exclude-channels", "EOG");
        Assert.DoesNotContain("The eyes leave", run.Error);
        Assert.Equal(Eeg.Read(folder["in.bdf"])["EOG"], after["EOG"]);
        Assert.InRange(Measures.BlinkLeft(eeg, after), 0, 0.15);
    }

    [Theory]
    [InlineData("Fp1 Fp2 T7 T8")]
    [InlineData("Fp1 Fp2 T7 T8 C3 C4")]
    [InlineData("Fp1-F7 F7-T7 T7-P7 P7-O1 Fp2-F8 F8-T8 T8-P8 P8-O2 Fp1-F3 F3-C3 C3-P3 Fp2-F4 F4-C4 C4-P4")]
    public void BlinksLeaveAHeadbandAndABipolarMontage(string montage)
    {
        var (blinks, names) = (subject.Blinks(subject.Timeline.Times(1, 2)), montage.Split(' '));
        var eeg = subject.Eeg.Plus(blinks);
        var before = new Eeg(names, eeg.Rate, [.. names.Select(name =>
            name.Split('-') is [var first, var second] ? eeg[first].Minus(eeg[second]) : eeg[name])]);
        var seen = blinks with { Map = new double[names.Length] };
        var (run, after) = Clean(before);
        Assert.True(run.Out.StartsWith("Removed component"), run.Out);
        Assert.InRange(Measures.Fall(before, after, [seen]), -20 * Math.Log10(0.15), 200);
    }

    [Fact]
    public void WhatIsNotTakenForEegSaysSo()
    {
        var (run, _) = Clean(new(["a", "b", "c"], 200, Data.X));
        Assert.Contains("Only heartbeats and hum were looked for", run.Error);
    }

    [Theory]
    [InlineData("--auto", "--rate HZ")]
    [InlineData("--auto --rate 200 --kinds eye,brain", "\"brain\" is no kind of artefact")]
    [InlineData("--auto --rate 200 --kinds other", "Choose from eye, heart")]
    [InlineData("--auto --rate 200 --line-frequency 0", "above 1 Hz")]
    [InlineData("--auto --rate 200 --remove 4", "run from 1 to 3")]
    [InlineData("--auto --rate 200 --components 2 --remove 3", "run from 1 to 2")]
    [InlineData("--auto --keep 1", "or else with --keep")]
    [InlineData("--remove 1", "--model FILE is required")]
    [InlineData("--model m.json --remove 1 --kinds eye", "go with --auto")]
    [InlineData("--model m.json --auto --highpass 2", "there is none")]
    public void BadUsageIsNamedAndWritesNothing(string flags, string message)
    {
        Tool.Run(["clean", folder.Save("x.csv", Data.X), "--out", folder["y.csv"], .. flags.Split(' ')])
            .Failed(2, message);
        Assert.False(File.Exists(folder["y.csv"]));
    }

    [SkippableTheory]
    [InlineData("eeglab_32ch")]
    [InlineData("motor_64ch_run3")]
    [InlineData("motor_64ch_run4")]
    public void RealEegLosesItsBlinksAndAddedHumAndKeepsItsAlpha(string name)
    {
        var path = Paths.SharedData($"eeg/{name}.edf");
        Tool.Run("clean", path, "--auto", "--out", folder["out.edf"]).Succeeded();
        var (before, after, random) = (Eeg.Read(path), Eeg.Read(folder["out.edf"]), new Random(1));
        Assert.InRange(Measures.BlinkLeft(before, after), 0, 0.15);
        Assert.InRange(Measures.AlphaKept(before, after), 0.9, 1.02);

        var hum = new Artefacts(new(before.Names, random), new(before.Length, before.Rate, random), random)
            .Hum(50, 10, phases: 1);
        Assert.InRange(Measures.Fall(before.Plus(hum), Clean(before.Plus(hum)).After, hum), 20, 200);
    }

    [SkippableFact]
    public void ARealEcgAndRealSoundsAreLeftAlone()
    {
        double[][] sounds =
            [.. Directory.GetFiles(Paths.SharedData("audio"), "*.wav").Order().Select(path => Data.Read(path)[0])];
        var mixed = folder.Save("mixed.wav", Data.Mix(sounds).Map((_, _, x) => x / 8), 16_000);
        foreach (var input in new[] { mixed, Paths.SharedData("ecg/foetal_ecg.dat") })
        {
            var output = folder["out" + Path.GetExtension(input)];
            Assert.Contains("unchanged", Tool.Run("clean", input, "--auto", "--out", output).Succeeded().Out);
            Assert.Equal(Data.Read(input), Data.Read(output));
        }
    }

    private (ToolResult Run, Eeg After) Clean(Eeg eeg, params string[] flags) => (
        Tool.Run(["clean", eeg.Save(folder["in.bdf"]), "--auto", "--out", folder["out.bdf"], .. flags]).Succeeded(),
        Eeg.Read(folder["out.bdf"]));
}

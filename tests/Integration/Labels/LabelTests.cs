using WaveletIca.Benchmarks;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labels;

/// <summary>The rules, on simulated EEG whose every source is known.</summary>
public sealed class LabelTests : IDisposable
{
    private readonly Scratch folder = new();
    private readonly Subject subject = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("blinks", "eye", "as blinks do")]
    [InlineData("glances", "eye", "rests and then jumps")]
    [InlineData("heart", "heart", "regular beats a minute")]
    [InlineData("muscle", "muscle", "from 7 to 45 Hz")]
    [InlineData("hum", "line", "mains hum at 50 Hz")]
    [InlineData("hiss", "channel", "alone")]
    [InlineData("pops", "channel", "alone")]
    [InlineData("wander", "channel", "alone")]
    public void EachArtefactAndNothingElseIsFoundWithPlacesOrWithout(string artefact, string name, string reason)
    {
        var part = subject.Artefact(artefact);
        foreach (var names in new[] { Brain.TenTwenty, Subject.Numbered })
        {
            var (labels, holder) = Label(subject.Eeg.Plus(part) with { Names = names }, part);
            Assert.True(holder.IsArtefact && holder.Name == name, $"{names[0]}: {holder}");
            Assert.Contains(reason, holder.ToString());
            Assert.Single(labels, label => label.IsArtefact);
        }
    }

    [Fact]
    public void BrainSignalThatIsFrontalSlowSharpOrFastStays()
    {
        Part[] decoys = [.. Enumerable.Range(0, Brain.Decoys).Select(subject.Brain.Decoy)];
        var (labels, _) = Label(subject.Eeg.Plus(decoys), decoys[0]);
        Assert.DoesNotContain(labels, label => label.IsArtefact);
        Assert.Contains(labels, label => label.Reasons[0].Contains("Hz, as the brain has"));
    }

    [Fact]
    public void SpikesByTheEyesAreNoBlinks()
    {
        var spikes = subject.Blinks() with
        {
            Course = subject.Timeline.Events(
                subject.Timeline.Times(1, 3), 1, () => t => 300 * Timeline.Bell(t, 0.015, 0.015)),
        };
        Assert.Equal(ComponentKind.Other, Label(subject.Eeg.Plus(spikes), spikes).Holder.Kind);
    }

    [Fact]
    public void AFlatSpectrumOnTheCrownIsNoMuscle()
    {
        var part = new Part(
            ComponentKind.Other,
            [.. subject.Eeg.Names.Select(
                name => name switch { "Cz" => 1, "C3" or "C4" or "Fz" or "Pz" => 0.6, _ => 0 })],
            subject.Timeline.White().Times(subject.Timeline.Bursts(0.5, 1, 5)).Sized(40));
        Assert.False(Label(subject.Eeg.Plus(part), part).Holder.IsArtefact);
    }

    [Fact]
    public void AFitOfTooFewRowsCondemnsNoChannel()
    {
        var hiss = subject.Artefact("hiss");
        using var recording = Recording.Open(subject.Eeg.Plus(hiss).Save(folder["eeg.bdf"]));
        var model = recording.Separate(new() { HighPass = 1 }).Model;
        var brief = recording.Separate(new() { HighPass = 1, ExcludeTimes = [new(1.4, 60)] }).Model;
        Assert.Contains(recording.LabelComponents(model), label => label.IsArtefact);
        Assert.DoesNotContain(recording.LabelComponents(brief), label => label.IsArtefact);
    }

    [Fact]
    public void AnArtefactThatWouldCostAlphaAtTheBackIsHeldBack()
    {
        var muscle = subject.Artefact("muscle");
        muscle = new(muscle.Kind, subject.Head.Field(new(1, 0, 0), 0.9f * Head.At(90, 180)), muscle.Course.Sized(60));
        var holder = Label(subject.Eeg.Plus(muscle), muscle).Holder;
        Assert.Equal((ComponentKind.Muscle, false), (holder.Kind, holder.IsArtefact));
        Assert.Matches("O[12] would lose", holder.Reasons[^1]);
    }

    [Theory]
    [InlineData("ECG", "heart", "heart")]
    [InlineData("HEOG", "glances", "eye")]
    public void ALeadThatWasNotFittedNamesWhatItsShapeCannot(string lead, string artefact, string name)
    {
        // Beats at no regular times, and glances that show in one channel far more than in the next.
        var part = subject.Artefact(artefact);
        part = artefact == "heart"
            ? part with
            {
                Course = subject.Timeline
                    .Events(subject.Timeline.Times(0.3, 1.5), 1, () => t => Timeline.Bell(t, 0.015, 0.015)).Sized(12),
            }
            : part with { Map = [.. subject.Eeg.Names.Select(at => at switch { "F7" => 1, "T7" => 0.28, _ => 0 })] };
        var eeg = subject.Eeg.Plus(part) with { Names = Subject.Numbered };
        Assert.False(Label(eeg, part).Holder.IsArtefact);

        var holder = Label(new([.. eeg.Names, lead], eeg.Rate, [.. eeg.Channels, part.Course]), part).Holder;
        Assert.Equal((name, true), (holder.Name, holder.IsArtefact));
        Assert.Contains($"follows {lead}", holder.Reasons[0]);
    }

    [Fact]
    public void PositionsFromAFileTellWhereTheEyesAre()
    {
        var blinks = subject.Artefact("blinks");
        var eeg = subject.Eeg.Plus(blinks) with { Names = Subject.Numbered };
        ComponentLabel Turned(double degrees) =>
            Label(eeg, blinks, new() { Positions = folder.Write("cap.locs", Subject.Locs(degrees)) }).Holder;

        Assert.Contains("by the eyes as behind the forehead", Turned(0).ToString());
        Assert.Equal(ComponentKind.Other, Turned(180).Kind);
    }

    [Fact]
    public void ASensorAmongElectrodesIsNoBadChannel()
    {
        var breath = subject.Timeline.Band(1, 2).Sized(100);
        var eeg = new Eeg([.. subject.Eeg.Names, "Thorax"], Subject.Rate, [.. subject.Eeg.Channels, breath]);
        var holder = Label(eeg, subject.Lone("", breath), fitted: eeg.Names.Length).Holder;
        Assert.Equal(ComponentKind.Other, holder.Kind);
    }

    [Theory]
    [InlineData(null, "other")]
    [InlineData(16.7, "line")]
    public void TheMainsMayHaveAnotherFrequency(double? stated, string name)
    {
        var hum = subject.Artefacts.Hum(16.7, 20, phases: 0)[0];
        Assert.Equal(name, Label(subject.Eeg.Plus(hum), hum, options: new() { LineFrequency = stated }).Holder.Name);
    }

    [Theory]
    [InlineData(null, "the sampling rate is unknown")]
    [InlineData("10", "the rate is too low")]
    [InlineData("9000", "the recording is too short")]
    public void WhatCannotBeJudgedSaysWhy(string? rate, string why)
    {
        var json = folder.Separate(
            folder.Save("x.csv", Data.X), ["--json", .. rate is null ? [] : new[] { "--rate", rate }]).Json;
        Assert.Equal(3, json.GetProperty("components").GetArrayLength());
        Assert.All(json.GetProperty("components").EnumerateArray(), component => Assert.Equal(
            ("other", 0, $"not judged: {why}"),
            (component.GetProperty("label").GetString(), component.GetProperty("confidence").GetDouble(),
                component.GetProperty("reasons")[0].GetString())));
    }

    [Fact]
    public void AwayFromTheHeadHeartsAreNamedAndKept()
    {
        var components = folder.Separate(RealRecordingTests.Sample, "--json").Json.GetProperty("components");
        Assert.Equal(
            [("heart", false), ("other", false), ("heart", false), ("line", true)],
            components.EnumerateArray().Select(each =>
                (each.GetProperty("label").GetString()!, each.GetProperty("artefact").GetBoolean())));
    }

    /// <summary>All labels, and that of the component most like a part.</summary>
    private (IReadOnlyList<ComponentLabel> All, ComponentLabel Holder) Label(
        Eeg eeg, Part part, ReadOptions? reading = null, LabelOptions? options = null, int fitted = 19)
    {
        using var recording = Recording.Open(eeg.Save(folder["eeg.bdf"]), reading);
        var model = recording.Separate(new() { HighPass = 1, Channels = eeg.Names[..fitted] }).Model;
        var (labels, course) = (recording.LabelComponents(model, options), part.Course.Above(1 / eeg.Rate));
        var sources = Eeg.Columns(model.Transform(Eeg.Rows(eeg.Channels[..fitted])));
        var (likeness, holder) = labels.Max(label =>
            (Math.Abs(Data.Correlation(course, sources[label.Component].Above(1 / eeg.Rate))), label.Component));
        Assert.InRange(likeness, 0.7, 1.001);
        return (labels, labels[holder]);
    }
}

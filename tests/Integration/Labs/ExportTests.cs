using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

[Collection(nameof(PeerFiles))]
public sealed class ExportTests(PeerFiles theirs) : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void MNE_applies_the_model_as_clean_does()
    {
        var signals = Lab.Signals();
        AssertAppliedAlike(
            [theirs["inactive_raw.fif"]],
            [theirs["active_raw.fif"], "--highpass", "1"],
            [theirs["short_raw.fif"], "--components", "4"],
            [theirs["undated_raw.fif"], "--channels", "12,7,1,4,2"],
            [Lab.Write(folder["x.vhdr"], signals), "--components", "3"],
            [Lab.Write(folder["x.set"], signals)],
            [folder.Write("x.edf", EdfFixture.Make(Data.X))]);
    }

    [SkippableFact]
    public void MNE_applies_models_of_real_recordings_as_clean_does() =>
        AssertAppliedAlike(
            [Paths.SharedData("formats/fif/made_sample_audvis_raw.fif"), "--components", "5"],
            [Paths.SharedData("formats/fif/test_ctf_comp_raw.fif"), "--components", "4"],
            [Paths.SharedData("formats/brainvision/test.vhdr"), "--components", "6", "--highpass", "1"]);

    [Fact]
    public void A_dataset_gets_the_model_in_microvolts_and_the_files_order()
    {
        using var recording = Recording.Open(Lab.Write(folder["in.fif"], Lab.Signals()));
        var model = recording.Separate(new() { Channels = ["VEOG", "Fp1", "C4"] }).Model;
        recording.Export(model, folder["x.set"]);
        using var input = new RecordingInput(folder["x.set"], new(), new());
        using var dataset = (EeglabRecording)new EeglabKind().Open(input);
        var eeg = (MatStruct)dataset.Dataset(new()).Origin!.Variables["EEG"]!;
        double[] Field(string name) => ((MatNumbers)eeg[name]!).ToArray();

        Assert.Equal([1, 2, 4], Field("icachansind"));
        Assert.Equal([1, 0, 0, 0, 1, 0, 0, 0, 1], Field("icasphere"));
        int[] order = [1, 2, 0];
        Lab.AssertClose(
            [Data.Make(9, i => model.Unmixing[i % 3, order[i / 3]] / 1e6),
                Data.Make(9, i => model.Mixing[order[i % 3], i / 3] * 1e6)],
            [Field("icaweights"), Field("icawinv")],
            1e-12);
        Lab.AssertClose(recording.InVolts(), dataset.InVolts(), 1e-6);
    }

    [Theory]
    [InlineData("in.set", "x.set")]
    [InlineData("in.fif", "x-ica.fif")]
    public void Positions_that_are_given_go_along(string input, string output)
    {
        var places = folder.Write("x.sfp", "Fp1 0 9 0\nC4 9 0 0\n");
        using var recording = Recording.Open(Lab.Write(folder[input], Lab.Signals()), new() { Positions = places });
        recording.Export(recording.Separate().Model, folder[output]);
        using var source = ByteSource.Open(folder[output], new());
        using var unpacked = new Unpacked("");
        using var dataset = output == "x.set" ? Recording.Open(folder[output]) : null;
        var channels = dataset?.Channels ?? FifInfo.Read(new("", source, unpacked, new())).Describe(1);
        Assert.Equal(0.09, channels[0].Position!.Value.Y, 1e-6);
        Assert.Equal(("C4", SensorType.Eeg), (channels[1].Name, channels[1].Sensor));
        Assert.Equal(0.09, channels[1].Position!.Value.X, 1e-6);
    }

    [Fact]
    public void What_cannot_be_exported_says_why_and_leaves_nothing()
    {
        var input = folder.Save("x.csv", Data.X, names: ["a:1", "b", "c"]);
        folder.Separate(input).Succeeded();
        ToolResult Export(string name, params string[] flags) =>
            Tool.Run(["export", folder["out"], input, "--out", folder["new/" + name], .. flags]);

        Export("x.fif").Failed(2, "-ica.fif", ".set");
        Export("x.set").Failed(2, "--rate");
        Export("x-ica.fif", "--rate", "100").Failed(1, "colon", "\"a:1\"");
        Tool.Run("export", folder["out"], "--out", folder["new/x.set"]).Failed(2, "MODEL INPUT");
        Assert.False(Directory.Exists(folder["new"]));
    }

    /// <summary>Each case is a recording and the flags of its fit.</summary>
    private void AssertAppliedAlike(params string[][] cases)
    {
        foreach (var (index, words) in cases.Index())
        {
            folder.Separate(words[0], words[1..]).Succeeded();
            Tool.Run("export", folder["out/model.json"], words[0], "--out", folder[$"{index}-ica.fif"]).Succeeded();
            folder.Use("clean", words[0], $"{index}-clean.mat", "--remove", "1,3").Succeeded();
            folder.Use("apply", words[0], $"{index}-sources.npy").Succeeded();
            File.Copy(folder["out/model.json"], folder[$"{index}.json"]);
        }

        Peer.Python(["apply", .. cases.SelectMany((words, index) => new[] { folder[$"{index}-ica.fif"], words[0] })]);
        Assert.All(cases.Index(), item =>
        {
            var path = folder[$"{item.Index}-ica.fif"];
            using var input = Recording.Open(item.Item[0]);
            using var clean = Recording.Open(folder[$"{item.Index}-clean.mat"]);
            using var applied = Recording.Open(path + ".clean.npy");
            var names = IcaModel.Load(folder[$"{item.Index}.json"]).ChannelNames;
            int[] In(Recording recording) => ChannelChoice.Resolve(recording, names);
            var volts = In(clean).Select(index => LabSignals.Factor(clean.Channels[index], "V") ?? 1).ToArray();
            var ours = Data.Columns(clean.Read(In(clean))).Map((k, _, value) => value * volts[k]);
            Lab.AssertClose(ours, Data.Columns(applied.Read(In(input))), 1e-4);
            Lab.AssertClose(Lab.ReadAll(folder[$"{item.Index}-sources.npy"]), Lab.ReadAll(path + ".sources.npy"), 1e-4);
        });
    }
}

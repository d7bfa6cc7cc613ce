using System.Text.Json;
using WaveletIca.Integration.Labs;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;
using WaveletIca.Toolkit.Study;

namespace WaveletIca.Integration.Study;

/// <summary>What study finds in a dataset, and what it writes of it.</summary>
public sealed class DatasetTests : IDisposable
{
    private readonly MadeStudy study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public void Every_format_that_can_be_written_is_found_and_cleaned_in_its_own()
    {
        string[] extensions =
            [.. FormatList.All.Where(kind => kind.CanWrite).Select(kind => kind.Extension), ".fif.gz"];
        foreach (var (index, extension) in extensions.Index())
        {
            study.Add($"sub-{index}_task-a_eeg{extension}", MadeStudy.Eeg(1));
        }

        study.Write("task-a_eeg.json", """{"SamplingFrequency": 128}""");
        study.Write(
            "task-a_channels.tsv", $"name|type\n{string.Concat(MadeStudy.Names.Select(name => $"{name}|EEG\n"))}");
        study.Write("sub-0/eeg/._sub-0_task-a_eeg.edf", "what a Mac leaves");
        study.Write("derivatives/other/sub-0/eeg/sub-0_task-b_eeg.edf", "another tool's");
        study.Run().Succeeded();
        Assert.All(extensions.Index(), each =>
        {
            var (name, raw) = ($"sub-{each.Index}_task-a", Path.Join(study.Bids, $"sub-{each.Index}", "eeg"));
            var before = MadeStudy.BlinksIn(Path.Join(raw, $"{name}_eeg{each.Item}"));
            Assert.InRange(MadeStudy.BlinksIn(study[$"{name}_desc-clean_eeg{each.Item}"]) / before, -0.1, 0.1);
        });
    }

    [Fact]
    public void The_derivative_has_its_files_and_names_the_version_and_the_options()
    {
        study.With(1).Write("sub-01/eeg/sub-01_task-a_events.tsv", "onset|duration\n1|0\n");
        study.Write("task-a_eeg.json", """{"TaskName": "a"}""");
        study.Run("--kinds", "line,eye", "--components", "0.999", "--skip-missing", "--format", "fif").Succeeded();
        Assert.Equal(
            [
                ".bidsignore", "dataset_description.json", "sub-01_desc-ica_components.tsv",
                "sub-01_desc-ica_model.json", "sub-01_desc-ica_record.json", "sub-01_desc-ica_report.html",
                "sub-01_task-a_desc-clean_eeg.fif", "sub-01_task-a_desc-clean_eeg.json",
                "sub-01_task-a_desc-clean_events.tsv",
            ],
            MadeStudy.Contents(study.Out).Keys.Select(Path.GetFileName).Order(StringComparer.Ordinal));
        var description = Json("dataset_description.json");
        var (tool, sidecar) = (description.GetProperty("GeneratedBy")[0], Json("sub-01_task-a_desc-clean_eeg.json"));
        Assert.Equal("derivative", description.GetProperty("DatasetType").GetString());
        Assert.Equal(Tool.Run("--version").Out.Trim(), tool.GetProperty("Version").GetString());
        Assert.Equal(
            """{"highpass":"1","method":"auto","seed":"0","components":"0.999","""
                + """
                "kinds":"eye,line","format":"fif","skip-missing":true}
                """,
            JsonSerializer.Serialize(tool.GetProperty("Options")));
        Assert.Equal("a", sidecar.GetProperty("TaskName").GetString());
        Assert.Equal("bids:raw:sub-01/eeg/sub-01_task-a_eeg.edf", sidecar.GetProperty("Sources")[0].GetString());
    }

    [Fact]
    public void A_sitting_is_cleaned_as_clean_auto_would_clean_it()
    {
        var input = study.Add("sub-01_task-a_eeg.edf");
        study.Run().Succeeded();
        Tool.Run("clean", input, "--auto", "--out", study.Scratch["alone.edf"]).Succeeded();
        Assert.Equal(
            File.ReadAllBytes(study.Scratch["alone.edf"]),
            File.ReadAllBytes(study["sub-01_task-a_desc-clean_eeg.edf"]));
    }

    [Fact]
    public void The_runs_of_a_sitting_share_a_model_and_sessions_and_acquisitions_do_not()
    {
        string[] runs =
            ["ses-x_task-a_run-1", "ses-x_task-a_run-2", "ses-x_task-b", "ses-x_task-a_acq-dry", "ses-y_task-a"];
        Array.ForEach(runs, run => study.Add($"sub-01_{run}_eeg.{(run.EndsWith('2') ? "vhdr" : "edf")}"));
        study.Run().Succeeded();
        Assert.Equal(
            [3 * 3840, 3840, 3840],
            ((string[])["ses-x", "ses-x_acq-dry", "ses-y"])
                .Select(name => study.Model($"sub-01_{name}").Diagnostics.SampleCount));
        Assert.InRange(MadeStudy.BlinksIn(study["sub-01_ses-x_task-a_run-2_desc-clean_eeg.vhdr"]), -0.1, 0.1);
    }

    [Fact]
    public void Types_and_bad_channels_come_from_the_nearest_table_that_applies()
    {
        string Channels(string special) => "name|type|status\n" + string.Concat(MadeStudy.Names.Reverse().Select(name =>
            special.StartsWith(name) ? $"{special}\n" : $"{name.ToUpperInvariant()}|EEG|good\n"));

        study.With(3).Write("task-a_channels.tsv", Channels("O2|ECG|good"));
        study.Write("sub-02/sub-02_channels.tsv", Channels("C3|EEG|bad"));
        study.Write("sub-03/eeg/sub-03_task-other_channels.tsv", Channels("C4|EEG|bad"));
        study.Run().Succeeded();
        Assert.Equal(
            ["O2", "C3", "O2"],
            ((string[])["01", "02", "03"])
                .Select(label => MadeStudy.Names.Except(study.Model($"sub-{label}").ChannelNames).Single()));
        Assert.Equal(
            Lab.ReadAll(Path.Join(study.Bids, "sub-02/eeg/sub-02_task-a_eeg.edf"))[4],
            Lab.ReadAll(study["sub-02_task-a_desc-clean_eeg.edf"])[4]);
    }

    [Fact]
    public void A_channel_that_is_bad_in_one_run_is_not_passed_off_as_cleaned_in_another()
    {
        foreach (var (run, status) in ((int, string)[])[(1, "good"), (2, "bad")])
        {
            study.Add($"sub-01_task-a_run-0{run}_eeg.edf");
            study.Write(
                $"sub-01/eeg/sub-01_task-a_run-{run}_channels.tsv",
                "name|status\n" + string.Concat(
                    MadeStudy.Names.Select(name => $"{name}|{(name == "Fp2" ? status : "good")}\n")));
        }

        Assert.Contains(
            "run-01: not cleaned, as bad or missing in another run: \"Fp2\"", study.Run().Succeeded().Error);
        Assert.Equal(
            ["Fp2"],
            study.Table("sub-01_task-a_run-01_desc-clean_channels.tsv")
                .Where(row => row["status"] == "bad").Select(row => row["name"]));
    }

    [Fact]
    public void Positions_and_their_axes_are_inherited()
    {
        string[] names = [.. MadeStudy.Names.Select((_, index) => $"E{index + 1}")];
        string[] places = ["85|{0}27|0", "52|{0}45|58", "0|{0}64|64", "-85|{0}27|0"];
        study.Add("sub-01_ses-x_task-a_eeg.edf", names: names);
        study.Write(
            "sub-01/sub-01_space-EEGLAB_electrodes.tsv", "name|x|y|z\n" + string.Concat(names.Select((name, index) =>
            $"{name}|{string.Format(places[index / 2], index % 2 == 0 ? "" : "-")}\n")));
        study.Write(
            "sub-01/ses-x/eeg/sub-01_ses-x_space-EEGLAB_coordsystem.json", """{"EEGCoordinateSystem": "EEGLAB"}""");
        using var run = Open();
        var first = run.Recording.Channels[0].Position!.Value;
        Assert.True(first.X < 0 && first.Y > -2 * first.X, $"{first} is not at the left of the forehead");
        study.Run().Succeeded();
        Assert.Contains("strongest at E1", study.Table("sub-01_ses-x_desc-ica_components.tsv")[0]["reasons"]);
        Assert.True(File.Exists(study["sub-01_ses-x_space-EEGLAB_coordsystem.json"]));
    }

    [Fact]
    public void The_nearest_line_frequency_decides_what_is_hum()
    {
        var hummed = MadeStudy.Eeg(1, blink: 0)
            .Map((k, t, value) => value + ((k - 2) * 3 * Math.Sin(2 * Math.PI * 40 * t / MadeStudy.Rate)));
        study.Add("sub-01_task-a_eeg.edf", hummed);
        study.Add("sub-02_task-a_eeg.edf", hummed);
        study.Write("task-a_eeg.json", """{"PowerLineFrequency": 40}""");
        study.Write("sub-02/eeg/sub-02_task-a_eeg.json", """{"PowerLineFrequency": 60}""");
        study.Run().Succeeded();
        Assert.Contains(study.Table(), row => (row["label"], row["status"]) == ("line", "bad"));
        Assert.DoesNotContain(study.Table("sub-02_desc-ica_components.tsv"), row => row["label"] == "line");
    }

    [Fact]
    public void Bad_spans_of_the_events_stay_out_of_the_fit()
    {
        study.With(1).Write(
            "sub-01/eeg/sub-01_task-a_events.tsv",
            "onset|duration|trial_type\n1|n/a|\"5\" cue\n2|3|BAD_move\n9|4|go\n");
        study.Run().Succeeded();
        Assert.Equal(27 * MadeStudy.Rate, study.Model().Diagnostics.SampleCount);
    }

    [Theory]
    [InlineData("--participant-label", "01", "sub-03")]
    [InlineData("--participant_label", "03", "01")]
    public void Labels_choose_the_participants(params string[] flags)
    {
        study.With(3).Run(flags).Succeeded();
        Assert.Equal(
            ["sub-01", "sub-03"], Directory.GetDirectories(study.Out, "sub-*").Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_bad_recording_is_named_and_stops_neither_its_sitting_nor_another()
    {
        study.With(2).Add("sub-01_task-flat_eeg.edf", MadeStudy.Eeg(1).Map((_, _, _) => 0));
        study.Add(
            "sub-01_task-other_eeg.edf",
            names: [.. "abcdefgh".Select(c => $"{c}")],
            values: MadeStudy.Eeg(2, seconds: 9));
        study.Add("sub-01_task-fast_eeg.edf", rate: 256);
        study.Add("sub-01_task-loose_eeg.edf");
        study.Write("sub-01/eeg/sub-01_task-loose_channels.tsv", "name|status\nF3|bad\nC3|bad\nO1|bad\n");
        study.Write("sub-01/eeg/sub-01_task-cut_eeg.edf", "");
        study.Write("sub-01/eeg/sub-02_task-misfiled_eeg.edf", "");
        study.Write("sub-03/eeg/sub-03_task-a_eeg.cnt", "\0\u0001\u0002\u0003");
        study.Add("sub-04_task-a_eeg.edf");
        study.Write("sub-04/eeg/sub-04_task-a_eeg.json", "{\n oops");
        study.Add("sub-05_task-a_eeg.edf");
        study.Add("sub-05_task-a_eeg.set");
        study.Run("--jobs", "2").Failed(
            1,
            "sub-01_task-flat: ", "every channel is flat", "sub-01_task-other: ", "sub-01_task-cut: ",
            "sub-02_task-misfiled: ", "sub-03_task-a: ", "sub-04_task-a_eeg.json, line 2",
            "are one recording by their names",
            "would spread the noise of \"F3\"", "sub-01_task-fast was cleaned by the model of the other runs");
        Assert.Equal(
            ["sub-01_task-a", "sub-01_task-fast", "sub-02_task-a"],
            Directory.GetFiles(study.Out, "*.edf", SearchOption.AllDirectories)
                .Select(path => Path.GetFileName(path).Split("_desc")[0]).Order());
        Assert.InRange(MadeStudy.BlinksIn(study["sub-01_task-a_desc-clean_eeg.edf"]), -0.1, 0.1);
    }

    [Fact]
    public void What_would_fail_for_all_is_refused_once_and_nothing_is_written()
    {
        study.Run().Failed(1, "There is no folder");
        study.Write("README", "");
        study.Run().Failed(1, "has no EEG recording");
        study.With(1).Run("--participant-label", "01", "7").Failed(1, "no EEG of \"sub-7\"");
        study.Run("--highpass", "0").Failed(2, "--highpass");
        study.Run("--jobs", "0").Failed(2, "--jobs");
        study.Run("--dry-run").Failed(2, "--slurm");
        study.Group().Failed(1, "participant level first");
        Tool.Run("study", study.Bids, study.Out, "session").Failed(2, "participant, group");
        Tool.Run("study", study.Bids, study.Bids + "/", "participant").Failed(2, "a folder of its own");
        var other = study.Write("derivatives/other/dataset_description.json", """{"Name": "theirs"}""");
        Tool.Run("study", study.Bids, Path.GetDirectoryName(other)!, "participant").Failed(2, "did not write");
        Assert.False(Directory.Exists(study.Out));
    }

    [Fact]
    public void Jobs_do_not_change_the_results()
    {
        study.With(4).Run("--jobs", "3").Succeeded();
        Tool.Run("study", study.Bids, study.Scratch["one"], "participant", "--jobs", "1", "--threads", "1").Succeeded();
        MadeStudy.AssertSame(study.Scratch["one"], study.Out);
    }

    [Fact]
    public void Progress_counts_the_folders_that_are_done()
    {
        var derivative = new Derivative(study.Out, new Dataset(study.With(2).Bids, []));
        var heard = new Heard();
        new ParticipantLevel(derivative, new(new(), new(), null), jobs: 1, threads: 1).Run(_ => { }, heard, default);
        Assert.Equal([0, 0.5], heard.Select(each => each.Fraction).Distinct());
        Assert.StartsWith("1 of 2 done; sub-02: ", heard[^1].Stage);
    }

    private OpenRun Open()
    {
        var dataset = new Dataset(study.Bids, []);
        return new(dataset.SittingsIn(dataset.Folders[0])[0].Runs[0], new(), new());
    }

    private JsonElement Json(string name) => JsonDocument.Parse(File.ReadAllText(study[name])).RootElement;

    private sealed class Heard : List<IcaProgress>, IProgress<IcaProgress>
    {
        public void Report(IcaProgress value) => Add(value);
    }
}

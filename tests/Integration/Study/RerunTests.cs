using System.Diagnostics;
using System.Text;
using WaveletIca.Integration.Labs;

namespace WaveletIca.Integration.Study;

/// <summary>A second run: what it redoes, and what becomes of a person's edits.</summary>
public sealed class RerunTests : IDisposable
{
    private const string Table = "sub-01_desc-ica_components.tsv";
    private const string Model = "sub-01_desc-ica_model.json";
    private const string Report = "sub-01_desc-ica_report.html";
    private const string Cleaned = "sub-01_task-a_desc-clean_eeg.edf";
    private const string Sidecar = "sub-01_task-a_desc-clean_eeg.json";

    private readonly MadeStudy study = new();

    public RerunTests() => study.With(1).Run().Succeeded();

    private string Input => Path.Join(study.Bids, "sub-01/eeg/sub-01_task-a_eeg.edf");

    public void Dispose() => study.Dispose();

    [Fact]
    public void Nothing_is_redone_for_a_new_time_or_a_lost_cache()
    {
        File.SetLastWriteTimeUtc(Input, DateTime.UtcNow.AddDays(1));
        Assert.Empty(Rerun());
        Directory.Delete(study[".cache"], recursive: true);
        Assert.Empty(Rerun());
        Assert.Contains("1 already up to date", study.Run().Out);
    }

    [Fact]
    public void Only_the_file_that_is_missing_or_damaged_is_redone()
    {
        foreach (var name in (string[])[Table, Model, Report, Cleaned, Sidecar])
        {
            var bytes = File.ReadAllBytes(study[name]);
            File.Delete(study[name]);
            Assert.Equal([name], Rerun());
            if (name != Table)
            {
                File.WriteAllBytes(study[name], new byte[bytes.Length]);
                Assert.Equal([name], Rerun());
            }

            Assert.Equal(bytes, File.ReadAllBytes(study[name]));
        }
    }

    [Fact]
    public void What_changes_the_fit_refits_and_what_does_not_does_not()
    {
        study.Add("sub-02_task-a_eeg.edf");
        Assert.All(Rerun(), name => Assert.StartsWith("sub-02", name));
        string Channels(string last) => $"name|status\n{string.Join("|good\n", MadeStudy.Names)}|{last}\n";

        study.Write("sub-01/eeg/sub-01_task-a_channels.tsv", Channels("good"));
        Assert.Empty(Rerun().Intersect([Model, Cleaned]));
        study.Write("sub-01/eeg/sub-01_task-a_channels.tsv", Channels("bad"));
        Assert.Contains(Model, Rerun());
        study.Add("sub-01_task-a_eeg.edf", MadeStudy.Eeg(seed: 5));
        Assert.Contains(Model, Rerun());
        study.Add("sub-01_task-b_eeg.edf");
        Assert.Equal([Model, Cleaned], Rerun().Intersect([Model, Cleaned]));
        Assert.Equal([Cleaned], Rerun("--kinds", "heart").Intersect([Model, Cleaned]));
        Assert.InRange(MadeStudy.BlinksIn(study[Cleaned]), 0.9, 1.1);
        Assert.Contains(Model, Rerun("--highpass", "2"));
        Assert.DoesNotContain(Model, Rerun("--highpass", "2", "--format", "bdf"));
        Assert.False(File.Exists(study[Cleaned]));
    }

    [Fact]
    public void An_edit_is_honoured_without_a_refit()
    {
        Assert.Equal(("bad", "eye"), (study.Table()[0]["status"], study.Table()[0]["label"]));
        study.Edit(1, "good");
        study.Edit(3, "bad");
        Assert.Equal([Report, Cleaned, Sidecar], Rerun());
        AssertRemoved("3");
        Assert.Empty(Rerun());
    }

    [Theory]
    [InlineData("\t", "\r\n", "utf-16", "")]
    [InlineData(";", "\r\n", "utf-8", "\"")]
    [InlineData(",", "\r", "latin1", "\"")]
    public void A_table_that_a_spreadsheet_saved_is_read(
        string separator, string newLine, string encoding, string quote)
    {
        study.Edit(1, "Good");
        study.Edit(3, " BAD ");
        var lines = File.ReadAllLines(study[Table]);
        string[] sorted =
            [$"my note\t{lines[0]}\t", .. lines[1..].Reverse().Select(line => $"gepr\u00FCft\t{line}\t"), "\t\t\t"];
        var text = string.Concat(sorted.Select(line =>
            string.Join(
                separator, line.Replace("0.", "0,").Split('\t').Select(cell => quote + cell + quote)) + newLine));
        File.WriteAllText(study[Table], text, Encoding.GetEncoding(encoding));
        Assert.Equal([Report, Cleaned, Sidecar], Rerun());
        AssertRemoved("3");

        // New suggestions go in around the edit and the note.
        Assert.Contains(Table, Rerun("--kinds", "line"));
        Assert.Equal(
            ("bad", "good", "gepr\u00FCft"),
            (study.Table()[2]["status"], study.Table()[2]["suggested"], study.Table()[2]["my note"]));
    }

    [Theory]
    [InlineData("2\tgood", "2\tbda", "component 2 the status \"bda\"")]
    [InlineData("\n2\t", "\n3\t", "two rows for component 3")]
    [InlineData("\n2\t", "\n0\t", "\"0\" where a component from 1 to 8")]
    [InlineData("\n2\t", " ", "no row for component 2")]
    [InlineData("status", "state", "a column named status")]
    public void A_table_that_makes_no_sense_is_refused_and_kept(string from, string to, string message)
    {
        File.WriteAllText(study[Table], File.ReadAllText(study[Table]).Replace(from, to));
        Assert.Empty(study.WrittenBy(() => study.Run().Failed(1, Table, message)));
    }

    [Fact]
    public void Edits_never_pass_to_another_model_and_come_back_with_their_own()
    {
        study.Edit(3, "bad");
        var edited = File.ReadAllText(study[Table]);
        Assert.Contains("those edits no longer count", study.Run("--components", "6").Succeeded().Error);
        Assert.Equal("good", study.Table()[2]["status"]);

        // A spreadsheet that was still open saves the old table over the new.
        File.WriteAllText(study[Table], edited);
        study.Run("--components", "6").Succeeded();
        Assert.Equal("good", study.Table()[2]["status"]);

        Assert.Empty(study.Run().Succeeded().Error);
        AssertRemoved("1,3");
    }

    [Fact]
    public void Edits_outlive_the_record_and_a_run_that_cannot_be_read_for_a_while()
    {
        var second = study.Add("sub-01_task-b_eeg.edf");
        study.Run().Succeeded();
        study.Edit(3, "bad");
        File.WriteAllText(study["sub-01_desc-ica_record.json"], "{\"Steps\": ");
        study.Run().Succeeded();
        AssertRemoved("1,3");

        var bytes = File.ReadAllBytes(second);
        File.WriteAllBytes(second, bytes[..100]);
        var written = study.WrittenBy(() => study.Run().Failed(1, "sub-01_task-b is left from earlier"));
        File.WriteAllBytes(second, bytes);
        Assert.DoesNotContain(Model, written.Concat(Rerun()));
        AssertRemoved("1,3");
    }

    [SkippableFact]
    public void After_a_kill_the_next_run_finishes_the_same_results()
    {
        Skip.If(OperatingSystem.IsWindows(), "There are no named pipes among files.");

        // Reading a pipe that nobody writes never ends, so the kill cannot come too late.
        var pipe = Path.Join(study.With(4).Bids, "sub-04/eeg/sub-04_task-a_events.tsv");
        Process.Start("mkfifo", [pipe]).WaitForExit();
        using (var process = Tool.Start("study", study.Bids, study.Out, "participant", "--jobs", "1"))
        {
            while (!File.Exists(study["sub-03_desc-ica_model.json"]) && !process.HasExited)
            {
                Thread.Sleep(1);
            }

            process.Kill();
            process.WaitForExit();
            Assert.Equal(137, process.ExitCode);
        }

        File.Delete(pipe);
        File.WriteAllText(Path.Join(study.Out, "sub-03", "eeg", ".wavelet-ica-half.written"), "");
        Assert.DoesNotContain(Rerun(), name => name.StartsWith("sub-01") || name.StartsWith("sub-02"));
        Tool.Run("study", study.Bids, study.Scratch["whole"], "participant").Succeeded();
        MadeStudy.AssertSame(study.Scratch["whole"], study.Out);
    }

    [Fact]
    public void Two_commands_do_not_work_in_one_folder()
    {
        using var held = new FileStream(
            study[".cache/sub-01_eeg.lock"], FileMode.Open, FileAccess.Write, FileShare.None);
        study.Run().Failed(1, "Another study command");
    }

    private string[] Rerun(params string[] flags) => study.WrittenBy(() => study.Run(flags).Succeeded());

    private void AssertRemoved(string components)
    {
        var byHand = study.Scratch["by-hand.edf"];
        Tool.Run("clean", Input, "--model", study[Model], "--remove", components, "--out", byHand).Succeeded();
        Assert.Equal(Lab.ReadAll(byHand), Lab.ReadAll(study[Cleaned]));
    }
}

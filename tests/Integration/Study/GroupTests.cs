using WaveletIca.Integration.Recordings;
using WaveletIca.Integration.Report;

namespace WaveletIca.Integration.Study;

public sealed class GroupTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public void The_table_puts_first_what_failed_is_stale_or_stands_out()
    {
        using var study = new MadeStudy().With(5);
        study.Add("sub-loud_task-a_eeg.edf", MadeStudy.Eeg(1).Map((_, _, value) => 1000 * value));
        study.Add("sub-short_task-a_eeg.edf", MadeStudy.Eeg(2, seconds: 14));
        study.Add("sub-staring_task-a_eeg.edf", MadeStudy.Eeg(3, blink: 0));
        study.Write("sub-torn/eeg/sub-torn_task-a_eeg.edf", "");
        study.Run().Failed(1);
        study.Add("sub-new_task-a_eeg.edf");
        study.Edit(2, "bad", "sub-04");
        Assert.Contains(
            "10 sittings of 10 participants: 1 failed, 1 not run, 1 out of date, 7 done.",
            study.Group().Succeeded().Out);

        var rows = study.Table("group.tsv");
        Assert.Equal(
            ["torn", "new", "04", "loud", "staring", "short"], rows[..6].Select(row => row["participant_id"][4..]));
        Assert.All(rows[6..], row => Assert.Equal(
            ("n/a", "1", "8", "30"), (row["concerns"], row["removed_eye"], row["channels"], row["seconds"])));
        Assert.All(rows[2..], row => Assert.True(File.Exists(Path.Join(study.Out, row["report"]))));

        study.Run("--participant-label", "04", "--kinds", "eye").Succeeded();
        study.Group().Succeeded();
        var edited = study.Table("group.tsv").Single(row => row["participant_id"] == "sub-04");
        Assert.Equal(("done", "1", "2"), (edited["state"], edited["edited"], edited["removed"]));
        Assert.Contains("Unlike most", edited["concerns"]);
    }

    [Fact]
    public void Removing_a_component_that_may_be_a_mixture_is_a_concern()
    {
        using var study = new MadeStudy().With(1);
        var noise = Data.Gaussian(4, 30 * MadeStudy.Rate, seed: 1);
        study.Add("sub-noise_task-a_eeg.edf", noise.Map((_, _, value) => 10 * value));
        study.Run().Succeeded();
        study.Group().Succeeded();
        Assert.All(study.Table("group.tsv"), row => Assert.Equal("n/a", row["concerns"]));

        study.Edit(1, "bad", "sub-noise");
        study.Run().Succeeded();
        study.Group().Succeeded();
        var (first, removed) = (study.Table("group.tsv")[0], study.Table("sub-noise_desc-ica_components.tsv")[0]);
        Assert.Equal(
            ("sub-noise", "4", removed["variance"]),
            (first["participant_id"], first["uncertain"], first["variance_removed_uncertain"]));
        Assert.Contains("may be mixed with others", first["concerns"]);
        Assert.Equal("0.0000", study.Table("group.tsv")[1]["variance_removed_uncertain"]);
    }

    [SkippableFact]
    public async Task Names_stay_text_in_the_page_and_the_tables_and_the_links_lead_to_the_files()
    {
        Skip.If(OperatingSystem.IsWindows(), "Such names cannot be files there.");
        const string Participant = "sub-<img src=x>#?,=1+1", Channel = "<b>,=cmd|'x'!A1";
        using var study = new MadeStudy(bids: "<script>alert(1)");
        var flat = MadeStudy.Eeg(1).Map((k, _, value) => k == 7 ? 0 : value);
        study.Add($"{Participant}_task-a_eeg.set", flat, ["Fp1", "Fp2", "F3", "F4", "C3", "C4", "O1", Channel]);
        study.Run().Succeeded();
        study.Group().Succeeded();
        var cells = File.ReadAllText(study["group.tsv"]).Split(['\t', ',', ';', '\n']);
        Assert.Contains(cells, cell => cell.Contains("=cmd"));
        Assert.DoesNotContain(cells, cell => cell.TrimStart(' ', '"') is ['=' or '+' or '@', ..]);

        var problems = new List<string>();
        await using var page = await browser.OpenAsync(study["group.html"], 1200, problems);
        var text = await page.EvaluateExpressionAsync<string>("document.body.innerText");
        Assert.All([Participant, Channel, "<script>alert(1)"], name => Assert.Contains(name, text));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('img, script, b').length"));
        var links = await page.EvaluateExpressionAsync<string[]>("[...document.links].map(link => link.pathname)");
        Assert.Equal(3, links.Count(link => File.Exists(Uri.UnescapeDataString(link))));
        Assert.Empty(problems);
    }
}

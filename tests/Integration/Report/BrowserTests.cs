using NAudio.Wave;
using PuppeteerSharp;

namespace WaveletIca.Integration.Report;

/// <summary>
/// Reports that `separate` wrote, as Chromium shows them. No page may log an error or request a file.
/// </summary>
public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const int Phone = 360;
    private const int Desktop = 1280;

    private readonly Scratch scratch = new();
    private readonly List<string> problems = [];

    public void Dispose()
    {
        scratch.Dispose();
        Assert.Empty(problems);
    }

    [SkippableFact]
    public async Task NamesStayTextAndAPhoneDoesNotScrollSideways()
    {
        string[] names = ["<script>document.title='run'</script>", "'><img src=x>&amp;", new('W', 200)];
        await using var page = await ReportOf(Csv("&lt;b.csv", names), Phone);

        Assert.Equal(names, await Texts(page, "#channels .name"));
        Assert.StartsWith("&lt;b.csv", await page.GetTitleAsync());
        Assert.Empty(await Texts(page, "img, main script"));
        await page.ClickAsync("#sources input");
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, Phone);
    }

    [SkippableFact]
    public async Task TickingBuildsACommandThatCleans()
    {
        var input = Csv("Ann's  $(echo run) & co.csv", ["a", "b", "c"]);
        await using var page = await ReportOf(input, Desktop);
        Assert.False(await page.EvaluateExpressionAsync<bool>("document.getElementById('command').checkVisibility()"));

        await page.ClickAsync("#component-3 input");
        await page.ClickAsync("#sources input[value='2']");
        await page.ClickAsync("#sources input[value='1']");
        await page.ClickAsync("#component-2 input");

        var command = await page.EvaluateExpressionAsync<string>("document.getElementById('command').innerText");
        var words = PosixShell.Split(command);
        Assert.Equal("1,3", words[Array.IndexOf(words, "--remove") + 1]);
        Tool.Run(words[1..]).Succeeded();
        Assert.Equal(File.ReadLines(input).Count(), File.ReadLines(words[^1]).Count());
    }

    [SkippableFact]
    public async Task TheFoetalHeartbeatStandsOut()
    {
        await using var page = await ReportOf(Paths.SharedData("ecg/foetal_ecg.dat"), Phone);

        Assert.Collection(
            await Texts(page, "#notable li"),
            mother => Assert.Matches("^Heart, 8[0-3] beats a minute", mother),
            child => Assert.Matches("^Heart, 13[3-5] beats a minute", child));
    }

    [SkippableFact]
    public async Task TheBlinkStandsOutWithAMapThatIsRedAtTheForehead()
    {
        await using var page = await ReportOf(Paths.SharedData("eeg/eeglab_32ch.edf"), Desktop, "--highpass", "1");

        Assert.Single(await Texts(page, "#notable li"), line => line.StartsWith("Eye:"));
        var green = await Greens(page, ".card.eye", [[5, 0], [5, 8], [1, 5], [8, 5]]);
        Assert.InRange(green[0], 0, 100);
        Assert.All(green[1..], elsewhere => Assert.InRange(elsewhere, 180, 255));
    }

    [SkippableFact]
    public async Task SoundsPlay()
    {
        using (var wav = new WaveFileWriter(scratch["mix.wav"], WaveFormat.CreateIeeeFloatWaveFormat(8000, 2)))
        {
            Array.ForEach(Pages.Mix(16_000, 2), value => wav.WriteSample((float)value / 20));
        }

        await using var page = await ReportOf(scratch["mix.wav"], Desktop);

        await page.WaitForExpressionAsync(
            "[...document.querySelectorAll('audio')].every(a => a.readyState > 0 || a.error)");
        var seconds = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.card audio')].map(a => a.duration || 0)");
        Assert.Equal([2.0, 2.0], seconds);
    }

    /// <summary>
    /// How much green, and so how little red, a card's scalp map has at places on a grid of 10 by 10.
    /// </summary>
    internal static Task<int[]> Greens(IPage page, string card, int[][] places) =>
        page.EvaluateFunctionAsync<int[]>(
            """
            async (card, places) => {
                const picture = new Image();
                picture.src = document.querySelector(`${card} image`).getAttribute("href");
                await picture.decode();
                const canvas = new OffscreenCanvas(10, 10).getContext("2d", { willReadFrequently: true });
                canvas.drawImage(picture, 0, 0, 10, 10);
                return places.map(([x, y]) => canvas.getImageData(x, y, 1, 1).data[1]);
            }
            """,
            card,
            places);

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "s => [...document.querySelectorAll(s)].map(e => e.textContent.trim())", selector);

    private string Csv(string name, string[] header)
    {
        var rows = Pages.Mix(1000, header.Length).Chunk(header.Length)
            .Select(row => string.Join(',', row.Select(value => FormattableString.Invariant($"{value}"))));
        File.WriteAllLines(scratch[name], rows.Prepend(string.Join(',', header)));
        return scratch[name];
    }

    private Task<IPage> ReportOf(string input, int width, params string[] options)
    {
        Tool.Run(["separate", input, "--out", scratch["out"], .. options]).Succeeded();
        return browser.OpenAsync(scratch["out/report.html"], width, problems);
    }
}

using System.Globalization;
using PuppeteerSharp;
using PuppeteerSharp.Input;
using WaveletIca.Benchmarks;
using WaveletIca.Integration.Labels;

namespace WaveletIca.Integration.Report;

/// <summary>Ticking, zooming and panning in the report of an EEG that blinks at known times.</summary>
public sealed class ExploringTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Forehead = "#preview .lane:first-child";

    private static readonly double[] Blinks = [7, 19, 26, 41, 53];

    private readonly Scratch scratch = new();
    private readonly List<string> problems = [];

    public void Dispose()
    {
        scratch.Dispose();
        Assert.Empty(problems);
    }

    [SkippableFact]
    public async Task TheKeyboardAloneTicksABlinkAndVisitsEachOne()
    {
        await using var page = await Open(Blinking());
        Assert.Equal(await Points(page, "before"), await Points(page, "after"));

        await TabTo(page, "#sources .eye input");
        await page.Keyboard.PressAsync("Space");
        foreach (var blink in Blinks)
        {
            await page.Keyboard.PressAsync("n");
            await AssertView(page, blink - 1.5, blink + 1.5);
        }

        // The blink stands in the middle before, and is gone after.
        var (before, after) = (await Points(page, "before"), await Points(page, "after"));
        Assert.InRange(before.MinBy(point => point.Y).X, 485, 515);
        Assert.InRange(after.Max(point => point.Y) - after.Min(point => point.Y), 1, 40);
        Assert.InRange(before.Length, 590, 610);

        foreach (var (key, from, to) in new[]
        {
            ("p", 39.5, 42.5), ("+", 40.25, 41.75), ("-", 39.5, 42.5), ("ArrowRight", 40.25, 43.25),
            ("ArrowLeft", 39.5, 42.5), ("0", 0, 60), ("ArrowRight", 0, 60),
        })
        {
            await page.Keyboard.PressAsync(key);
            await AssertView(page, from, to);
        }

        await page.Keyboard.PressAsync("Space");
        Assert.Equal(await Points(page, "before"), await Points(page, "after"));
    }

    [SkippableFact]
    public async Task TheKeyboardReachesTheDockAndChoosesAChannel()
    {
        await using var page = await Open(Blinking());
        var first = await Points(page, "before");
        foreach (var key in new[] { "Tab", "Enter", "Tab", "Tab", "ArrowDown" })
        {
            await page.Keyboard.PressAsync(key);
        }

        Assert.NotEqual(first, await Points(page, "before"));
        await TabTo(page, "[data-action=in]");
        await page.Keyboard.PressAsync("Enter");
        await AssertView(page, 15, 45);
    }

    [SkippableFact]
    public async Task WhatIsDrawnAfterIsWhatTheCommandWrites()
    {
        await using var page = await Open(Blinking());
        await page.ClickAsync("[data-action=artefacts]");
        await page.ClickAsync("#sources input[value='3']");
        await page.SelectAsync($"{Forehead} select", "4");
        await page.Keyboard.PressAsync("n");
        var words = PosixShell.Split(await page.EvaluateExpressionAsync<string>("element('command').innerText"));
        Tool.Run(words[1..]).Succeeded();

        var (start, span) = (await page.EvaluateExpressionAsync<double>("view.start"), 3 * Subject.Rate);
        async Task<(double Value, double Y)[]> Drawn(string which, string path)
        {
            var channel = Eeg.Read(path).Channels[4];
            return [.. (await Points(page, which))
                .Select(point => (channel[(int)Math.Round(start + (point.X * span / 1000))], point.Y))];
        }

        // Both lie on the one scale that the lane's extremes set, to within 1.5% of its height.
        (double Value, double Y)[] all =
            [.. await Drawn("before", scratch["eeg.bdf"]), .. await Drawn("after", words[^1])];
        var (bottom, top) = (all.Min(point => point.Value), all.Max(point => point.Value));
        Assert.Equal(2, words[Array.IndexOf(words, "--remove") + 1].Split(',').Length);
        Assert.All(all, point => Assert.Equal(100 * (top - point.Value) / (top - bottom), point.Y, tolerance: 1.5));
    }

    [SkippableFact]
    public async Task TheMouseZoomsWhereItPointsAndDrags()
    {
        await using var page = await Open(Blinking());
        var box = await (await page.QuerySelectorAsync($"{Forehead} svg")).BoundingBoxAsync();
        var y = box.Y + (box.Height / 2);

        await page.Mouse.ClickAsync(box.X + (box.Width / 3), y, new ClickOptions { Count = 2 });
        await AssertView(page, 15, 30);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + (2 * box.Width / 3), y);
        await page.Mouse.UpAsync();
        await AssertView(page, 10, 25);
        await page.Mouse.WheelAsync(0, -200);
        await page.WaitForExpressionAsync("view.span < 2000");
        await AssertView(page, 15, 22.5);
    }

    [SkippableFact]
    public async Task ARecordingTooLongToHoldStillShowsItsLargestBlinkInFull()
    {
        var subject = new Subject();
        var minute = subject.Eeg.Plus(subject.Blinks(Blinks));
        double[] Repeated(double[] channel) => [.. Enumerable.Repeat(channel, 30).SelectMany(values => values)];
        var eeg = minute with { Channels = Array.ConvertAll(minute.Channels, Repeated) };
        var large = subject.Blinks(33);
        foreach (var (channel, weight) in eeg.Channels.Zip(large.Map))
        {
            for (var row = 0; row < minute.Length; row++)
            {
                channel[(17 * minute.Length) + row] += 2 * weight * large.Course[row];
            }
        }

        await using var page = await Open(eeg);
        Assert.InRange(new FileInfo(scratch["out/report.html"]).Length, 1, 5_000_000);
        Assert.False(await page.EvaluateExpressionAsync<bool>("isWhole"));

        await page.ClickAsync(".card.eye [data-action=largest]");
        await AssertView(page, (17 * 60) + 31.5, (17 * 60) + 34.5);
        var before = await Points(page, "before");
        Assert.InRange(before.Length, 590, 610);
        Assert.InRange(before.MinBy(point => point.Y).X, 485, 515);
    }

    [SkippableTheory]
    [InlineData(0, 5, 0)]
    [InlineData(90, 9, 5)]
    public async Task PositionsDrawTheMap(double degrees, int x, int y)
    {
        await using var page = await Open(
            Blinking() with { Names = Subject.Numbered }, "--positions",
            scratch.Write("cap.locs", Subject.Locs(degrees)));

        var green = await BrowserTests.Greens(page, "#component-1", [[x, y], [9 - x, 9 - y]]);
        Assert.InRange(green[0], 0, 110);
        Assert.InRange(green[1], 200, 255);
    }

    private static Eeg Blinking()
    {
        var subject = new Subject();
        return subject.Eeg.Plus(subject.Blinks(Blinks));
    }

    private static async Task TabTo(IPage page, string selector)
    {
        var presses = 0;
        while (!await page.EvaluateFunctionAsync<bool>("s => document.activeElement.matches(s)", selector))
        {
            Assert.InRange(++presses, 1, 60);
            await page.Keyboard.PressAsync("Tab");
        }
    }

    /// <summary>The seconds in view, as the page tells them.</summary>
    private static async Task AssertView(IPage page, double from, double to)
    {
        var words = (await page.EvaluateExpressionAsync<string>("element('view').innerText")).Split(' ');
        Assert.Equal([from, to], [Number(words[0]), Number(words[2])], (a, b) => Math.Abs(a - b) < 0.11);
    }

    /// <summary>A trace of the first channel of the comparison, in a box of 1000 by 100 with y downwards.</summary>
    private static async Task<(double X, double Y)[]> Points(IPage page, string which)
    {
        var path = await page.EvaluateFunctionAsync<string>(
            "s => document.querySelector(s).getAttribute('d')", $"{Forehead} .{which}");
        return [.. path.Split(['M', ' '], StringSplitOptions.RemoveEmptyEntries).Chunk(2)
            .Select(pair => (Number(pair[0]), Number(pair[1])))];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Task<IPage> Open(Eeg eeg, params string[] options)
    {
        Tool.Run(["separate", eeg.Save(scratch["eeg.bdf"]), "--out", scratch["out"], .. options]).Succeeded();
        return browser.OpenAsync(scratch["out/report.html"], 1280, problems);
    }
}

using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Fits and cleanings that would otherwise go wrong in silence.</summary>
public sealed class WarningTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Drift_is_warned_of_before_the_fit_and_after_the_cleaning_that_it_spoils()
    {
        var input = folder.Save("x.npy", Drifting());
        Assert.Contains("--rate HZ and --highpass", folder.Separate(input, "--quiet").Succeeded().Error);
        var warnings = folder.Separate(input, "--rate", "250", "--method", "rows", "--json").Json.GetProperty("warnings");
        Assert.Contains("drift dominates", warnings[0].GetString());
        Assert.Matches("warning: Cleaning made .* worse.*above 1 Hz.*--highpass", Clean(input, "1"));

        Assert.DoesNotContain("drift", folder.Separate(input, "--rate", "250", "--highpass", "1").Succeeded().Error);
        Assert.All(Enumerable.Range(1, 6), component => Assert.Empty(Clean(input, $"{component}")));
    }

    [Fact]
    public void A_slow_log_and_a_level_recording_do_not_drift()
    {
        Assert.DoesNotContain("drift", folder.Separate(folder.Save("x.npy", Drifting()), "--rate", "1").Error);
        Assert.Empty(new MadeRecording(X.Map((_, _, value) => value + 1e9)).Separate().Warnings);
    }

    [Fact]
    public void Far_too_few_rows_are_warned_of_before_the_fit_starts()
    {
        using var stop = new CancellationTokenSource();
        var work = new Work(cancellation: stop.Token) { OnWarning = _ => stop.Cancel() };
        using var fitting = new Toolkit.Workflow.Fitting(new MadeRecording(Laplace(40, 60, 1)), new(), work);
        Assert.ThrowsAny<OperationCanceledException>(fitting.Fit);
        Assert.Matches("60 rows are far too few for 40 components.*--components", Assert.Single(work.Warnings));
        Assert.Empty(new MadeRecording(Laplace(40, 60, 1)).Separate(new() { Fit = new() { Components = 3 } }).Warnings);
    }

    [Theory]
    [InlineData("3")]
    [InlineData("99%")]
    public void A_table_wider_than_it_is_long_is_reduced(string components)
    {
        var (amounts, noise) = (Laplace(3, 60, 2), Gaussian(200, 60, 3));
        var spectra = noise.Map((k, t, value) =>
            (value / 500) + Enumerable.Range(0, 3).Sum(i => amounts[i][t] / Math.Cosh((k - 50 - (50 * i)) / 30.0)));
        folder.Separate(folder.Save("x.npy", spectra), "--components", components).Succeeded();
        var model = IcaModel.Load(folder["out/model.json"]);
        Assert.Equal((200, 3), (model.ChannelCount, model.ComponentCount));
    }

    /// <summary>
    /// Six mixed sources for 12 s at 250 Hz, under three kinds of drift that are a thousand times larger.
    /// </summary>
    private static double[][] Drifting()
    {
        var weights = Gaussian(6, 3, 9);
        double[] Slow(int t) => [Math.Exp(-t / 1000.0), t / 3000.0, Math.Sin(t / 500.0)];
        return Mix(Laplace(6, 3000, 4)).Map((k, t, x) => x + (3000 * weights[k].Zip(Slow(t), (a, b) => a * b).Sum()));
    }

    private string Clean(string input, string component) =>
        folder.Use("clean", input, "cleaned.npy", "--remove", component, "--quiet").Succeeded().Error;
}

using MathNet.Numerics.Distributions;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Integration.Report;

public class VerdictTests
{
    [Fact]
    public void AGoodFitNamesItsEvidenceAndGetsNoWarning()
    {
        var findings = Verdict.Of(Ica.Fit(Pages.Mix(2000, 3), 3));

        Assert.Collection(
            findings,
            ending => Assert.StartsWith("The fit converged", ending.Text),
            evidence => Assert.StartsWith("Evidence: rows,", evidence.Text));
        Assert.DoesNotContain(findings, finding => finding.IsWarning);
    }

    [Fact]
    public void AFitCutShortOpensWithAWarning()
    {
        var first = Verdict.Of(Ica.Fit(Pages.Mix(2000, 6), 6, new IcaOptions { MaxIterations = 1 }))[0];

        Assert.StartsWith("The fit did not converge", first.Text);
        Assert.True(first.IsWarning);
    }

    [Fact]
    public void WhatWasLeftOutIsNamed()
    {
        double[][] rows = [.. Pages.Mix(2000, 3).Chunk(3).Select(row => (double[])[.. row, row[0], 7])];
        var options = new IcaOptions { ChannelNames = ["a", "b", "c", "copy", "flat"], Components = 2 };

        var text = string.Join(' ', Verdict.Of(Ica.Fit(rows, options)).Select(finding => finding.Text));

        Assert.Contains("left out of the fit: flat.", text);
        Assert.Contains("The 4 channels have rank 3", text);
        Assert.Contains("Kept 2 of 3 dimensions", text);
    }

    [Fact]
    public void TheRankOfAWideTableIsPutDownToItsFewRows() =>
        Assert.Contains(
            Verdict.Of(Ica.Fit(Pages.Mix(30, 50), 50, new IcaOptions { Components = 3 })),
            finding => finding.Text == "The 50 channels have rank 29: 30 rows can span no more.");

    [Fact]
    public void GaussianComponentsAreDistrusted()
    {
        var rows = Pages.Mix(2000, 4, (random, _, k) =>
            k < 2 ? 3 * Pages.Laplace(random) : Normal.Sample(random, 0, 1));
        var model = Ica.Fit(rows, 4);

        Assert.Equal(
            [Verdict.Reliable, Verdict.Reliable, Verdict.Confused, Verdict.Confused],
            Verdict.Reliabilities(model));
        Assert.True(Assert.Single(Verdict.Of(model), each => each.Text.StartsWith("Components 3 and 4 ")).IsWarning);
    }
}

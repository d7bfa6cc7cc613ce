using System.Globalization;
using System.Text.RegularExpressions;
using NAudio.Wave;

namespace WaveletIca.Integration.Report;

public class HtmlReportTests
{
    [Fact]
    public void ThePageDoesNotDependOnTheCulture()
    {
        var rows = Pages.Mix(3000, 3);
        var model = Ica.Fit(rows, 3);
        var subject = Pages.Subject(model, rows) with { Rate = 99.5, HighPass = 0.5 };
        var expected = Pages.Of(model, rows, subject);

        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        var actual = Pages.Of(model, rows, subject);
        CultureInfo.CurrentCulture = culture;

        Assert.Equal(expected, actual);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, 1e-6)]
    [InlineData(5, 1e9)]
    [InlineData(300, 44100.0)]
    public void AnyLengthAndRateIsDrawnWithGapsAndAConstantChannel(int count, double? rate)
    {
        double[] rows = [.. Pages.Mix(300, 2).Chunk(2).SelectMany(row => row.Append(7))];
        var model = Ica.Fit(rows, 3);
        rows.AsSpan(3, 30).Fill(double.NaN);

        rows = rows[..(3 * count)];
        var page = Pages.Of(model, rows, Pages.Subject(model, rows) with { Rate = rate, IsSound = rate == 44100 });

        Assert.Equal(2, Regex.Count(page, "<article"));
        Assert.DoesNotMatch("NaN|Infinity|∞", Regex.Replace(page, "(?s)base64,[^\"]*|<script.*", ""));
    }

    /// <summary>The rows are more than the page has room for, and enough to fill the players.</summary>
    [Theory]
    [InlineData(64, 60_000, false)]
    [InlineData(64, 14_000, true)]
    [InlineData(140, 9_000, false)]
    public void AFullPageStaysUnderFiveMegabytes(int channels, int count, bool isSound)
    {
        string[] lines = ["AF", "F", "FC", "C", "CP", "P", "PO", "FT"];
        string[] names = [.. Enumerable.Range(0, channels)
            .Select(i => isSound || i >= 64 ? $"mic {i}" : $"{lines[i / 8]}{1 + (i % 8)}")];
        var random = new Random(1);
        double[] rows = [.. Enumerable.Range(0, count * channels).Select(_ => Pages.Laplace(random))];
        var options = new IcaOptions { ChannelNames = names, MaxIterations = 1 };
        var model = Ica.Fit(rows.AsSpan(0, channels * 1000), channels, options);

        var page =
            Pages.Of(model, rows, Pages.Subject(model, rows) with { Rate = isSound ? 8000 : 128, IsSound = isSound });

        Assert.Equal(Math.Min(128, channels), Regex.Count(page, "<article"));
        Assert.Equal(isSound ? 65 : 0, Regex.Count(page, "<audio "));
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(page), 4_000_000, 5_000_000);
    }

    [Fact]
    public void EachPlayerHoldsItsOwnSourceAtTheRightPitch()
    {
        var rows = Pages.Mix(48_000, 2, (_, row, k) =>
            (2 - k) * Math.Sin(Math.Tau * (k == 0 ? 440 : 1237) * row / 48_000));

        var model = Ica.Fit(rows, 2);
        var page = Pages.Of(model, rows, Pages.Subject(model, rows) with { Rate = 48_000, IsSound = true });

        var pitches = Regex.Matches(page, "Component \\d\"\\ssrc=\"data:audio/wav;base64,([^\"]*)").Select(player =>
        {
            using var sound = new WaveFileReader(new MemoryStream(Convert.FromBase64String(player.Groups[1].Value)));
            var samples = new float[sound.SampleCount];
            Assert.Equal(samples.Length, sound.ToSampleProvider().Read(samples));
            return samples.Zip(samples.Skip(1)).Count(pair => pair is ( < 0, >= 0)) / sound.TotalTime.TotalSeconds;
        });
        Assert.Equal([440.0, 1237], pitches, (expected, actual) => Math.Abs(expected - actual) <= 1);
    }
}

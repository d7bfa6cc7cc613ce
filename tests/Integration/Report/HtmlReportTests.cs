using System.Globalization;
using System.Text.RegularExpressions;
using NAudio.Wave;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Integration.Report;

public class HtmlReportTests
{
    [Fact]
    public void ThePageDoesNotDependOnBlockSizeOrCulture()
    {
        var rows = Pages.Mix(3000, 3);
        var model = Ica.Fit(rows, 3);
        var subject = new ReportSubject("a", 3000) { Rate = 99.5, HighPass = 0.5 };
        var expected = Pages.Of(model, rows, subject);

        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        var actual = Pages.Of(model, rows, subject, blockRows: 7);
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

        var page = Pages.Of(model, rows[..(3 * count)], new("a", count) { Rate = rate, IsAudio = rate == 44100 });

        Assert.Equal(2, Regex.Count(page, "<article"));
        Assert.DoesNotMatch("NaN|Infinity|∞", Regex.Replace(page, "base64,[^\"]*", ""));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SixtyFourChannelsStayUnderFiveMegabytes(bool audio)
    {
        string[] lines = ["AF", "F", "FC", "C", "CP", "P", "PO", "FT"];
        string[] names = [.. Enumerable.Range(0, 64).Select(i => audio ? $"mic {i}" : $"{lines[i / 8]}{1 + (i % 8)}")];
        var rows = Pages.Mix(14_000, 64);
        var model = Ica.Fit(rows.AsSpan(0, 64 * 1000), 64, new IcaOptions { ChannelNames = names, MaxIterations = 1 });
        var clean = new CleanLine(["wavelet-ica", "clean", "in.csv"], ["--out", "out.csv"]);

        // These rows are enough to fill the players.
        var subject = new ReportSubject("a", 14_000) { Rate = audio ? 8000 : 128, IsAudio = audio, Clean = clean };
        var page = Pages.Of(model, rows, subject);

        Assert.Equal(audio ? 65 : 64, Regex.Count(page, audio ? "<audio " : "class=\"scalp\""));
        Assert.InRange(page.Length, 1_000_000, 4_900_000);
    }

    [Fact]
    public void EachPlayerHoldsItsOwnSourceAtTheRightPitch()
    {
        var rows = Pages.Mix(48_000, 2, (_, row, k) =>
            (2 - k) * Math.Sin(Math.Tau * (k == 0 ? 440 : 1237) * row / 48_000));

        var page = Pages.Of(Ica.Fit(rows, 2), rows, new("a", 48_000) { Rate = 48_000, IsAudio = true });

        var pitches = Regex.Matches(page, "Component \\d\"\\ssrc=\"data:audio/wav;base64,([^\"]*)").Select(player =>
        {
            using var sound = new WaveFileReader(new MemoryStream(Convert.FromBase64String(player.Groups[1].Value)));
            var samples = new float[sound.SampleCount];
            Assert.Equal(samples.Length, sound.ToSampleProvider().Read(samples));
            return samples.Zip(samples.Skip(1)).Count(pair => pair is ( < 0, >= 0)) / sound.TotalTime.TotalSeconds;
        });
        Assert.Equal([440.0, 1237], pitches, (expected, actual) => Math.Abs(expected - actual) <= 1);
    }

    [Fact]
    public void FamiliarSignalsAreNamedAndNoiseIsNot()
    {
        static double Pulse(int row, int period, double width) => Math.Exp(-Math.Pow(((row % period) - 60) / width, 2));
        var rows = Pages.Mix(5000, 5, (random, row, k) => (0.02 * Pages.Laplace(random)) + k switch
        {
            0 => 60 * Pulse(row, 1100, 20),
            1 => 20 * Pulse(row, 250, 3),
            2 => 7 * Pulse(row, 107, 2),
            3 => 0.5 * Math.Sin(Math.Tau * 50.03 * row / 250),
            _ => 0,
        });
        var model = Ica.Fit(rows, 5, new IcaOptions { ChannelNames = ["Fp1", "b", "c", "d", "e"] });

        var page = Pages.Of(model, rows, new("a", 5000) { Rate = 250 });

        Assert.Equal(
            [
                "spikes near the eyes, like blinks or glances",
                "60 pulses a minute, like a heartbeat",
                "140 pulses a minute, like a faster, separate heartbeat",
                "steady 50 Hz, like mains hum",
                "",
            ],
            Regex.Matches(page, "<span class=\"hint\">([^<]*)</span></h3>").Select(hint => hint.Groups[1].Value));
    }
}

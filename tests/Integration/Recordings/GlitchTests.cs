using WaveletIca.Toolkit;
using WaveletIca.Toolkit.Workflow;
using static WaveletIca.Integration.Recordings.Data;
using RecordingFit = WaveletIca.Toolkit.Workflow.Fitting;

namespace WaveletIca.Integration.Recordings;

/// <summary>Glitches are found before a filter can smear them, and nothing else is taken for one.</summary>
public sealed class GlitchTests
{
    private static readonly double[][] Jolts = Gaussian(3, Length, 31);

    [Theory]
    [InlineData(300, 800, 1200, 1700)]
    [InlineData(0, 1999)]
    [InlineData(500, 501, 509, 999, 1000)]
    [InlineData(50, 250, 450, 650, 850, 1050, 1250, 1450, 1650, 1850)]
    public void The_filtered_rows_do_not_depend_on_how_large_the_glitches_are(params int[] rows)
    {
        double[][] Seen(double size)
        {
            var x = X.Map((k, t, value) => 5000 + value + (rows.Contains(t) ? size * Jolts[k][t] : 0));
            var work = new Work();
            using var fitting = new RecordingFit(new MadeRecording(x, breaks: [1000]), new() { HighPass = 1 }, work);
            Assert.Contains(
                $"Left {rows.Length} rows with a glitch, first at row {rows[0] + 1},", Assert.Single(work.Notes));
            AssertRecovered(Sources, Columns(fitting.Fit().Transform(ToMatrix(X))), 0.995);
            return Columns(fitting.Seen.ToArray());
        }

        Assert.Equal(Seen(1e3), Seen(1e6));
    }

    [Theory]
    [InlineData("step")]
    [InlineData("blink")]
    [InlineData("burst")]
    [InlineData("pacemaker")]
    public void Events_and_sources_are_no_glitches(string kind)
    {
        var added = Make(Length, t => 1000 * kind switch
        {
            "step" => t / 700,
            "blink" => Math.Exp(-Math.Pow((t - 900) / 1.5, 2)),
            "burst" => t is >= 900 and < 930 ? Jolts[0][t] : 0,
            _ => t % 90 == 7 ? 1 + (Jolts[0][t] / 5) : 0,
        });
        Assert.Empty(Find(X.Map((k, t, x) => x + ((k + 1) * added[t]))));
    }

    [Fact]
    public void A_flicker_of_the_last_bit_is_no_glitch() =>
        Assert.Empty(Find([.. X, Make(Length, t => t is 400 or 1300 ? 1 : 0)]));

    [Fact]
    public void A_glitch_is_found_on_either_side_of_the_edge_of_a_block()
    {
        var x = Laplace(2, 40_000, 2).Map((k, t, value) => t is 16_383 or 32_768 && k == 0 ? 500 : value);
        Assert.Equal([new(16_383, 16_384), new RowRange(32_768, 32_769)], Find(x));
    }

    [SkippableTheory]
    [InlineData("eeg/eeglab_32ch.edf")]
    [InlineData("eeg/motor_64ch_run3.edf")]
    [InlineData("eeg/motor_64ch_run4.edf")]
    [InlineData("ecg/foetal_ecg.dat")]
    public void Real_recordings_have_none_until_some_are_added(string name)
    {
        var x = Read(Paths.SharedData(name));
        Assert.Empty(Find(x));
        x[2][1000] += 2000;
        Assert.Equal([new RowRange(1000, 1001)], Find(x));
    }

    private static RowRange[] Find(double[][] x) =>
        Glitches.Find(LazyMatrix.Of(ToMatrix(x)), [new(0, x[0].Length)], new());
}

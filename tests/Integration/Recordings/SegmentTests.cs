using WaveletIca.Toolkit;
using WaveletIca.Toolkit.Workflow;
using static WaveletIca.Integration.Recordings.Data;
using RecordingFit = WaveletIca.Toolkit.Workflow.Fitting;

namespace WaveletIca.Integration.Recordings;

/// <summary>Pauses, boundaries, bad spans, gaps and runs.</summary>
public sealed class SegmentTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Levels_that_jump_at_pauses_and_boundaries_change_nothing_after_a_high_pass()
    {
        double[][] Seen(double jump)
        {
            using var recording = new MadeRecording(X.Map((k, t, x) => x + (jump * (k + 1) * (t / 500))), breaks: [500])
            {
                Events = [new(9.995, 3, "boundary"), new(15, 0, "New Segment/"), new(17, 0, "stimulus")],
            };
            Assert.Equal([500, 1000, 1500], recording.SegmentStarts);
            using var fitting = new RecordingFit(recording, new() { HighPass = 1 }, new());
            return Columns(fitting.Seen.ToArray());
        }

        AssertNear(Seen(0), Seen(2000), 1e-9);
    }

    [Fact]
    public void The_filter_does_not_reach_across_even_a_brief_excluded_span()
    {
        double[][] Seen(double step)
        {
            using var recording = new MadeRecording(X.Map((_, t, x) => t > 1002 ? x + step : x));
            using var fitting = new RecordingFit(
                recording, new() { HighPass = 1, ExcludeTimes = [new(10, 10.05)] }, new());
            return Columns(fitting.Seen.ToArray()).Map((_, t, x) => t is >= 1000 and < 1005 ? 0 : x);
        }

        AssertNear(Seen(0), Seen(2000), 1e-9);
    }

    [Fact]
    public void Scattered_missing_rows_under_a_steep_drift_are_bridged_for_the_filter()
    {
        var random = new Random(4);
        bool[] missing = [.. Enumerable.Range(0, Length).Select(_ => random.Next(10) == 0)];
        var x = X.Map((k, t, value) => missing[t] ? double.NaN : value + (5 * (k + 1) * t));
        using var recording = new MadeRecording(x, options: new() { SkipMissing = true });
        var model = recording.Separate(new() { HighPass = 1 }).Model;
        Assert.Equal(missing.Count(gap => !gap), model.Diagnostics.SampleCount);
        AssertRecovered(Sources, Columns(model.Transform(ToMatrix(X))), least: 0.995);
    }

    [Fact]
    public void Bad_spans_stay_out_of_the_fit_unless_asked_for()
    {
        static bool IsBad(int t) => t is (>= 500 and < 800) or >= 1850;
        using var recording = new MadeRecording(X.Map((k, t, x) => IsBad(t) && k == 0 ? 3 * x : x))
        {
            Events = [new(5, 2, "BAD_move"), new(6, 2, "bad"), new(10, 4, "eyes closed"), new(18.5, 9, "Bad/x")],
        };
        var separation = recording.Separate();
        var rest = ToMatrix([.. X.Select(c => c.Where((_, t) => !IsBad(t)).ToArray())]);
        Assert.Equal(Ica.Fit(rest, new() { SegmentStarts = [500] }).Unmixing, separation.Model.Unmixing);
        Assert.Contains("450 rows in spans marked as bad", Assert.Single(separation.Notes));
        Assert.Equal(Length, recording.Separate(new() { FitBadSpans = true }).Model.Diagnostics.SampleCount);
    }

    [Fact]
    public void A_subset_tells_where_its_gathered_rows_break()
    {
        var subset = RowSubset.All(100).Except([new(90, 200), new(10, 20), new(15, 30), new(-5, 2)]);
        Assert.Equal([new(0, 2), new(10, 30), new RowRange(90, 100)], subset.Holes());
        Assert.Equal([3, 8, 28], subset.SegmentStarts([0, 5, 12, 30, 50, 95]));
    }

    [Fact]
    public void Runs_are_matched_by_name_across_formats_and_fitted_as_segments()
    {
        var first = folder.Save(
            "a.csv", [.. X.Select(c => c[..1200]), Sources[0][..1200]], names: ["a", "b", "c", "d"]);
        var second = folder.Save("b.bdf", [.. X.Reverse().Select(c => c[1200..])], 100, ["C", "b", "a"]);
        var run = Tool.Run("separate", first, second, "--runs", "--rate", "100", "--out", folder["out"]).Succeeded();
        Assert.Contains("\"d\": not in every run", run.Error);
        AssertRecovered(Sources, Read(folder["out/sources.csv"]));

        using var runs = Recording.OpenRuns([first, second], new() { Rate = 100 });
        Assert.Equal([1200], runs.SegmentStarts);
        AssertNear(X, Columns(runs.Read()), 1e-4);
        Tool.Run("separate", first, second, "--runs", "--out", folder["out"]).Failed(1, "Runs need one rate");
        Tool.Run("separate", first, second, "--out", folder["out"]).Failed(1, "--runs");
    }

    [Fact]
    public void Runs_share_units_and_bad_channels_and_keep_their_events_to_themselves()
    {
        var first = new MadeRecording(X, "uV") { Events = [new(19, 5, "BAD")] };
        var second = new MadeRecording(X.Map((_, _, x) => x / 1000), "mV") { Events = [new(1, 0, "go")] };
        second.Channels = [.. second.Channels.Select((channel, k) => new Channel(channel) { IsBad = k == 1 })];
        using var runs = new RunsRecording([first, second]);
        Assert.Equal([new(19, 1, "BAD"), new RecordingEvent(21, 0, "go")], runs.Events);
        AssertNear([[.. X[0], .. X[0]], [.. X[2], .. X[2]]], Columns(runs.Read()), 1e-12);
        Assert.Throws<RecordingException>(() => new RunsRecording([first, new MadeRecording(X, "fT")]));
    }

    [Fact]
    public void Sensors_in_different_units_count_equally_in_a_reduction()
    {
        double[] Shares(double scale)
        {
            var (sources, noise) = (Laplace(2, Length, 3), Gaussian(6, Length, 4));
            using var recording = new MadeRecording(
                noise.Map((k, t, x) => (sources[k / 3][t] + (x / 20)) * (k < 3 ? 1 : scale)));
            recording.Channels = [.. recording.Channels.Select((channel, k) => new Channel(channel)
            {
                Sensor = k < 3 ? SensorType.Magnetometer : SensorType.Gradiometer,
                Unit = k < 3 ? "T" : "T/m",
            })];
            return recording.Separate(new() { Fit = new() { Components = 2 } }).Model.ExplainedVariance;
        }

        Assert.All([.. Shares(20), .. Shares(1e-7)], (double share) => Assert.InRange(share, 0.45, 0.55));
    }

    [Theory]
    [InlineData("Eeg Eeg Eog Ecg Unknown Miscellaneous", "x1 x2 x5")]
    [InlineData("Magnetometer Gradiometer Eeg MegReference Emg", "x1 x2 x3")]
    [InlineData("Ecg Respiration Ecg", "x1 x3")]
    [InlineData("Unknown Unknown Eog", "x1 x2")]
    public void Side_sensors_stay_out_where_the_file_gives_types(string sensors, string fitted)
    {
        SensorType[] types = [.. sensors.Split(' ').Select(Enum.Parse<SensorType>)];
        using var recording = new MadeRecording(Laplace(types.Length, 10, 1));
        recording.Channels = [.. recording.Channels.Zip(types, (old, type) => new Channel(old) { Sensor = type })];
        Assert.Equal(
            fitted, string.Join(' ', ChannelChoice.Choose(recording, null, null, new()).Select(k => $"x{k + 1}")));
    }
}

using WaveletIca.Core.Signal;
using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>A few words on what a component looks like.</summary>
/// <param name="Text">What was measured, and the familiar signal that it resembles, if any.</param>
/// <param name="Colour">The style that marks a familiar signal. Such components open the report.</param>
internal sealed record Hint(string Text, string? Colour = null);

/// <summary>
/// Describes components by rules of thumb, to guide the eye. Those that share a pulse get the same hint.
/// </summary>
internal sealed class Hints(ReportSubject subject, Summary summary)
{
    private readonly List<(double PerMinute, Hint Hint)> hearts = [];

    public Hint? For(Component component)
    {
        if (subject.IsSound)
        {
            return null;
        }

        var kurtosis = summary.Histogram.ExcessKurtosis(component.Index);
        var interval = kurtosis > 1 ? Rhythm.pulseInterval(summary.SourceExcerpt.Column(component.Index)) : double.NaN;
        var power = summary.Spectrum.Power(component.Index);
        return double.IsFinite(interval) ? Pulses(interval)
            : kurtosis > 5 && IsLikeBlinks(component, power) ? new("spikes near the eyes, like blinks or glances", "orange")
            : kurtosis > 20 ? new("rare large spikes")
            : Wave(Rhythm.dominantFrequency(power));
    }

    /// <summary>Blinks all go one way, lie mostly under 6 Hz, and are largest at the eyes.</summary>
    private bool IsLikeBlinks(Component component, double[] power) =>
        Math.Abs(summary.Histogram.Skewness(component.Index)) > 1.5
        && power.Where((_, entry) => entry * summary.Spectrum.Step * subject.Rate < 6).Sum() > 0.6 * power.Sum()
        && Labels.Electrodes.Locate(component.Weights.StrongestChannel)?.Y > 0.55;

    private Hint Pulses(double interval) => (interval / subject.Rate) switch
    {
        null => new($"a pulse every {Number(interval, "0")} rows"),
        double seconds when 60 / seconds is >= 35 and <= 220 => Heart(60 / seconds),
        double seconds => new($"a pulse every {Number(seconds, "G3")} s"),
    };

    private Hint Heart(double perMinute)
    {
        if (hearts.Find(heart => Math.Abs(heart.PerMinute - perMinute) < 0.04 * perMinute).Hint is { } known)
        {
            return known;
        }

        var pulses = $"{Number(perMinute, "0")} pulses a minute";
        var pace = perMinute > hearts.FirstOrDefault().PerMinute ? "faster" : "slower";
        var hint = hearts.Count == 0
            ? new Hint($"{pulses}, like a heartbeat", "green")
            : new Hint($"{pulses}, like a {pace}, separate heartbeat", "pink");
        hearts.Add((perMinute, hint));
        return hint;
    }

    /// <param name="entry">The dominant frequency, in entries of the spectrum, or NaN.</param>
    private Hint? Wave(double entry) => (entry * summary.Spectrum.Step * subject.Rate) switch
    {
        _ when double.IsNaN(entry) => null,
        _ when entry < 2 => new("slow waves or drift"),
        null => new($"waves about {Number(1 / (entry * summary.Spectrum.Step), "G3")} rows long"),
        > 49.5 and < 50.5 => new("steady 50 Hz, like mains hum", "purple"),
        > 59.5 and < 60.5 => new("steady 60 Hz, like mains hum", "purple"),
        double hertz => new($"waves near {Number(hertz, hertz < 10 ? "G2" : "0")} Hz"),
    };
}

using WaveletIca.Core.Signal;
using static WaveletIca.Toolkit.Report.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>A few words on what a component looks like, by rules of thumb, to guide the eye.</summary>
/// <param name="Text">What was measured.</param>
/// <param name="Likeness">The familiar signal that it resembles, if any. Such components open the report.</param>
internal sealed record Hint(string Text, string? Likeness = null)
{
    public override string ToString() => Likeness is null ? Text : $"{Text}, like {Likeness}";

    public static Hint? Of(Component component, ReportSubject subject, Summary summary)
    {
        if (subject.IsSound)
        {
            return null;
        }

        var kurtosis = summary.Histogram.ExcessKurtosis(component.Index);
        var interval = kurtosis > 1 ? Rhythm.pulseInterval(summary.SourceExcerpt.Column(component.Index)) : double.NaN;
        if (double.IsFinite(interval))
        {
            return Pulses(interval, subject.Rate);
        }

        // Blinks are rare, slow, and largest at the eyes.
        var power = summary.Spectrum.Power(component.Index);
        var slowEntries = (int)(6 / (summary.Spectrum.Step * subject.Rate) ?? 0);
        if (kurtosis > 5
            && power.Take(slowEntries).Sum() > 0.6 * power.Sum()
            && Electrodes.IsNearTheEyes(component.Weights.StrongestChannel))
        {
            return new("Spikes near the eyes", "blinks");
        }

        return kurtosis > 20
            ? new("Rare large spikes")
            : Wave(Rhythm.dominantFrequency(power), summary.Spectrum.Step, subject.Rate);
    }

    private static Hint Pulses(double interval, double? rate) => (60 * rate / interval) switch
    {
        null => new($"A pulse every {Number(interval, "0")} rows"),
        double perMinute and >= 35 and <= 220 => new($"{Number(perMinute, "0")} pulses a minute", "a heartbeat"),
        _ => new($"A pulse every {Number(interval / rate!.Value, "G3")} s"),
    };

    private static Hint? Wave(double entry, double step, double? rate) => (entry * step * rate) switch
    {
        _ when double.IsNaN(entry) => null,
        _ when entry < 2 => new("Slow waves or drift"),
        null => new($"Waves about {Number(1 / (entry * step), "G3")} rows long"),
        > 49.5 and < 50.5 => new("Steady 50 Hz", "mains hum"),
        > 59.5 and < 60.5 => new("Steady 60 Hz", "mains hum"),
        var hertz => new($"Waves near {Number(hertz.Value, hertz < 10 ? "G2" : "0")} Hz"),
    };
}

using WaveletIca.Benchmarks;
using WaveletIca.Toolkit;
using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Integration.Labels;

/// <summary>A simulated EEG of the 10-20 system with no artefact, and the means to add some.</summary>
internal sealed class Subject
{
    public const double Rate = 200;

    public Subject(int seconds = 60)
    {
        var (random, length) = (new Random(1), (int)(seconds * Rate));
        (Head, Timeline) = (new(Brain.TenTwenty, random), new(length, Rate, random));
        (Artefacts, Brain) = (new(Head, Timeline, random), new(Head, Timeline, random));
        Eeg = new Eeg(Brain.TenTwenty, Rate, [.. Brain.TenTwenty.Select(_ => Timeline.White().Sized(0.3))])
            .Plus(Brain.Background());
    }

    /// <summary>Names that tell nothing of places.</summary>
    public static string[] Numbered { get; } = [.. Brain.TenTwenty.Select((_, i) => $"E{i + 1}")];

    public Eeg Eeg { get; }

    public Head Head { get; }

    public Timeline Timeline { get; }

    public Artefacts Artefacts { get; }

    public Brain Brain { get; }

    /// <summary>An artefact at a size that is typical of its kind.</summary>
    public Part Artefact(string name)
    {
        var (part, size) = name switch
        {
            "blinks" => (Blinks(Timeline.Times(2, 5)), 30),
            "glances" => (Artefacts.Glances(), 60),
            "heart" => (Artefacts.Heart(), 12),
            "muscle" => (Artefacts.Muscle() with { Map = Head.Field(new(0, 1, 0), 0.9f * Head.At(90, 70)) }, 25),
            "hum" => (Artefacts.Hum(50, 20, phases: 0)[0], 15),
            "hiss" => (Lone("C4", Timeline.White()), 30),
            "pops" =>
                (Lone("C4", Timeline.Events(Timeline.Times(3, 8), 2, () => t => t < 0 ? 0 : Math.Exp(-5 * t))), 40),
            _ => (Lone("C4", Timeline.Red(1)), 120),
        };
        return part with { Course = part.Course.Sized(size) };
    }

    /// <summary>Blinks of 200 µV at given seconds.</summary>
    public Part Blinks(params double[] times) => new(
        ComponentKind.Eye,
        Head.FieldOfTheEyes(new(0, 0.2f, 1)),
        Timeline.Events(times, 1, () => time => 200 * Timeline.Bell(time, 0.05, 0.08)));

    public Part Lone(string channel, double[] course) =>
        new(ComponentKind.Channel, [.. Eeg.Names.Select(name => name == channel ? 1.0 : 0)], course);

    /// <summary>A .locs file that puts the numbered channels where the named ones are, turned clockwise.</summary>
    public static string Locs(double degrees = 0) => string.Concat(Brain.TenTwenty.Select((name, i) =>
    {
        var (x, y) = Electrodes.Locate(name)!.Value;
        var angle = double.RadiansToDegrees(Math.Atan2(x, y)) + degrees;
        return FormattableString.Invariant($"{i + 1} {angle} {double.Hypot(x, y) / 1.6} {Numbered[i]}\n");
    }));
}

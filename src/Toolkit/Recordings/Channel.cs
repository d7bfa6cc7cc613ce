namespace WaveletIca.Toolkit;

/// <summary>What a channel holds. Only signals are fitted unless channels are chosen by hand.</summary>
public enum ChannelKind
{
    /// <summary>Measurements.</summary>
    Signal,

    /// <summary>Times, dates or row numbers.</summary>
    Time,

    /// <summary>Labels, or nothing at all.</summary>
    Text,

    /// <summary>Event codes.</summary>
    Trigger,

    /// <summary>Numbers that go with the measurements, such as a packet counter, a flag or a battery level.</summary>
    Auxiliary,
}

/// <summary>One column of a table, or one signal of a recording.</summary>
public sealed class Channel
{
    internal Channel(string name, ChannelKind kind, long sampleCount, double? rate, string unit = "") =>
        (Name, Kind, SampleCount, Rate, Unit) = (name, kind, sampleCount, rate, unit);

    /// <summary>A copy, for an initialiser to alter.</summary>
    internal Channel(Channel other)
        : this(other.Name, other.Kind, other.SampleCount, other.Rate, other.Unit) =>
        (Sensor, Position, IsBad, HasNumbers, Reason, IsUnmixed) =
        (other.Sensor, other.Position, other.IsBad, other.HasNumbers, other.Reason, other.IsUnmixed);

    /// <summary>The name in the file. Where it has none, "ch" and the channel's number from 1.</summary>
    public string Name { get; internal init; }

    /// <summary>What the channel holds.</summary>
    public ChannelKind Kind { get; internal init; }

    /// <summary>The number of samples.</summary>
    public long SampleCount { get; internal init; }

    /// <summary>Samples a second, if known.</summary>
    public double? Rate { get; internal init; }

    /// <summary>The physical unit, or an empty string.</summary>
    public string Unit { get; internal init; }

    /// <summary>What measured a signal, where the file states it. It is never guessed from the name.</summary>
    public SensorType Sensor { get; internal init; }

    /// <summary>Where the sensor was, if known.</summary>
    public SensorPosition? Position { get; internal init; }

    /// <summary>Whether the file marks the channel as bad, which keeps it out of a fit.</summary>
    public bool IsBad { get; internal init; }

    /// <summary>False for labels and written dates.</summary>
    internal bool HasNumbers { get; init; } = true;

    /// <summary>Why the channel was judged to be no signal, in a few words: "a counter that wraps".</summary>
    internal string? Reason { get; init; }

    /// <summary>Whether it would be a signal, like a square wave, if it showed in the other channels.</summary>
    internal bool IsUnmixed { get; init; }

    internal static string DefaultName(int index) => $"ch{index + 1}";
}

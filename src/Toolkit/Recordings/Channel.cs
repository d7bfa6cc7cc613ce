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
}

/// <summary>One column of a table, or one signal of a recording.</summary>
public sealed class Channel
{
    private static readonly string[] TriggerWords =
        ["status", "trigger", "triggers", "trig", "sti", "stim", "marker", "markers", "event", "events"];

    internal Channel(string name, ChannelKind kind, long sampleCount, double? rate, string unit = "") =>
        (Name, Kind, SampleCount, Rate, Unit) = (name, kind, sampleCount, rate, unit);

    /// <summary>The name in the file. Where it has none, "ch" and the channel's number from 1.</summary>
    public string Name { get; }

    /// <summary>What the channel holds.</summary>
    public ChannelKind Kind { get; }

    /// <summary>The number of samples.</summary>
    public long SampleCount { get; }

    /// <summary>Samples a second, if known.</summary>
    public double? Rate { get; }

    /// <summary>The physical unit, or an empty string.</summary>
    public string Unit { get; }

    /// <summary>False for labels and written dates.</summary>
    internal bool HasNumbers { get; init; } = true;

    internal static string DefaultName(int index) => $"ch{index + 1}";

    /// <summary>Tells triggers by name: "Status", "STI 014", "Event marker", "TRIG1".</summary>
    internal static ChannelKind KindOf(string name)
    {
        var words = name.ToLowerInvariant()
            .Split([' ', '_', '-', .. "0123456789"], StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 0 && words.All(word => TriggerWords.Contains(word) || word == "channel")
            && words[0] != "channel"
            ? ChannelKind.Trigger
            : ChannelKind.Signal;
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>What a column's name says that it holds.</summary>
internal static class ColumnNames
{
    private static readonly string[] TriggerWords =
        ["status", "trigger", "triggers", "trig", "sti", "stim", "marker", "markers", "event", "events"];

    /// <summary>Tells triggers by name: "Status", "STI 014", "Event marker", "TRIG1".</summary>
    public static ChannelKind KindOf(string name)
    {
        var words = name.ToLowerInvariant()
            .Split([' ', '_', '-', .. "0123456789"], StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 0 && words.All(word => TriggerWords.Contains(word) || word == "channel")
            && words[0] != "channel"
            ? ChannelKind.Trigger
            : ChannelKind.Signal;
    }
}

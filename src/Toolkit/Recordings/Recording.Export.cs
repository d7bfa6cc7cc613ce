namespace WaveletIca.Toolkit;

public abstract partial class Recording
{
    /// <summary>This recording as it would go into a new file, at the rate of the given channels.</summary>
    /// <returns>The signals, and the column of each of those channels among them.</returns>
    internal (Signals Signals, int[] Columns) Unchanged(Destination to, int[] channels)
    {
        var signals = Changed(to, channels, ReadRows(channels));
        return (signals, [.. channels.Select(channel => Array.IndexOf(signals.Channels, Channels[channel]))]);
    }
}

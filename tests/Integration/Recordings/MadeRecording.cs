using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Recordings;

/// <summary>A recording in memory at 100 Hz, described as a test pleases.</summary>
internal sealed class MadeRecording : Recording
{
    private readonly LazyMatrix all;

    public MadeRecording(
        double[][] values, string unit = "", string[]? names = null, long[]? breaks = null, ReadOptions? options = null)
        : base("made", RecordingFormat.Npy, options ?? new())
    {
        all = LazyMatrix.Of(Data.ToMatrix(values));
        Channels = [.. (names ?? Data.Names(values.Length))
            .Select(name => new Channel(name, ChannelKind.Signal, all.Count, 100, unit))];
        (HasNames, Breaks) = (true, breaks ?? []);
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);
}

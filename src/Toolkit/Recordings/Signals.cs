namespace WaveletIca.Toolkit.Recordings;

/// <summary>Channels of one rate to be written, with all that a new file might carry along.</summary>
/// <param name="Channels">A description of each column of the rows.</param>
/// <param name="Rows">The values, in the channels' units.</param>
/// <param name="Rate">Samples a second, if known.</param>
internal sealed record Signals(Channel[] Channels, LazyMatrix Rows, double? Rate)
{
    public string[] Names => [.. Channels.Select(channel => channel.Name)];

    public string[] Units => [.. Channels.Select(channel => channel.Unit)];

    public DateTime? StartTime { get; init; }

    /// <summary>In order of onset. They include a boundary for each of <see cref="SegmentStarts"/>.</summary>
    public IReadOnlyList<RecordingEvent> Events { get; init; } = [];

    /// <summary>The rows, after the first, that begin a segment.</summary>
    public IReadOnlyList<long> SegmentStarts { get; init; } = [];

    /// <summary>Signals of which only the names are known.</summary>
    public static Signals Named(IEnumerable<string> names, LazyMatrix rows, double? rate) =>
        new([.. names.Select(name => new Channel(name, ChannelKind.Signal, rows.Count, rate))], rows, rate);
}

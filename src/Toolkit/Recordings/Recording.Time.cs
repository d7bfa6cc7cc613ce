namespace WaveletIca.Toolkit;

// What a recording knows of time: its start, its events, and the segments and bad spans that follow from them.
public abstract partial class Recording
{
    /// <summary>The share of a sample by which a rounded onset may pass the sample that it means.</summary>
    private const double OnsetSlack = 0.25;

    /// <summary>When the first sample was taken, if the file says. It is in UTC only if the file says that.</summary>
    public DateTime? StartTime { get; private protected set; }

    /// <summary>The file's markers and annotations, in order of onset.</summary>
    public IReadOnlyList<RecordingEvent> Events
    {
        get;
        internal set => field = [.. value.Where(mark => double.IsFinite(mark.Onset + mark.Duration))
            .OrderBy(mark => mark.Onset)];
    } = [];

    /// <summary>
    /// The rows, after the first, that do not follow the row before them in time: after a pause, a cut, an epoch's edge
    /// or the end of a run. Where rates differ, they count the rows of the fastest channel.
    /// </summary>
    public IReadOnlyList<long> SegmentStarts => SegmentStartsOf(Fastest);

    /// <summary>The spans of the events whose labels start with "bad", in any case. They stay out of a fit.</summary>
    public IReadOnlyList<TimeRange> BadSpans =>
        [.. Events.Where(mark => mark.IsBad && mark.Duration > 0)
            .Select(mark => new TimeRange(mark.Onset, mark.Onset + mark.Duration))];

    /// <summary>The rows of the fastest channel that begin a segment although no event says so.</summary>
    private protected IReadOnlyList<long> Breaks { get; set; } = [];

    private Channel Fastest => Channels.MaxBy(channel => channel.SampleCount)!;

    /// <summary>The first row at or after a time.</summary>
    internal static long RowAt(double seconds, double rate) => (long)Math.Ceiling((seconds * rate) - OnsetSlack);

    /// <summary><see cref="SegmentStarts"/> in the rows of a channel.</summary>
    internal long[] SegmentStartsOf(Channel channel)
    {
        var (count, most) = (channel.SampleCount, Math.Max(1, Fastest.SampleCount));
        var breaks = Breaks.Select(row => (long)((((Int128)row * count) + most - 1) / most));
        return [.. breaks.Union(BoundaryRows(channel.Rate)).Where(row => row > 0 && row < count).Order()];
    }

    private IEnumerable<long> BoundaryRows(double? rate) =>
        rate is { } hertz ? Events.Where(mark => mark.IsBoundary).Select(mark => RowAt(mark.Onset, hertz)) : [];

    /// <summary>Signals that have a row for each of a channel's, with this recording's times.</summary>
    private Signals Timed(Signals signals)
    {
        var like = new Channel("", ChannelKind.Signal, signals.Rows.Count, signals.Rate);
        var starts = SegmentStartsOf(like);
        var unmarked = signals.Rate is { } rate
            ? starts.Except(BoundaryRows(rate))
                .Select(row => new RecordingEvent(row / rate, 0, RecordingEvent.BoundaryLabel))
            : [];
        return signals with
        {
            StartTime = StartTime,
            Events = [.. Events.Concat(unmarked).OrderBy(mark => mark.Onset)],
            SegmentStarts = starts,
        };
    }
}

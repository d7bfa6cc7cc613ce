namespace WaveletIca.Toolkit.Workflow;

/// <summary>The rows of some channels that are fit to be analysed, and where their order in time breaks.</summary>
/// <param name="Subset">The rows.</param>
/// <param name="Cuts">Where a segment starts, or a span that is left out starts or ends; ascending.</param>
/// <param name="LeftOut">How many rows each reason took, beyond those before it.</param>
internal sealed record RowChoice(RowSubset Subset, long[] Cuts, (long Rows, string Reason)[] LeftOut)
{
    /// <summary>A time times the rate may pass the row that it means by this much, through rounding.</summary>
    private const double RoundingSlack = 1e-6;

    /// <summary>Leaves out the excluded times and the recording's bad spans.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="count">The length of the channels.</param>
    /// <param name="rate">The rate of the channels.</param>
    /// <param name="options">Which times to exclude.</param>
    public static RowChoice Of(Recording recording, long count, double? rate, SeparationOptions options)
    {
        var excluded = Excluded(options.ExcludeTimes, rate, count);
        RowRange[] bad = rate is { } hertz && !options.FitBadSpans
            ? [.. recording.BadSpans.Select(span =>
                new RowRange(Recording.RowAt(span.Start, hertz), Recording.RowAt(span.End, hertz)))]
            : [];
        var included = RowSubset.All(count).Except(excluded);
        var good = included.Except(bad);
        var cuts = recording.SegmentStartsOf(new("", ChannelKind.Signal, count, rate))
            .Union(options.Fit.SegmentStarts ?? [])
            .Union(good.Holes().SelectMany(hole => (long[])[hole.Start, hole.End]));
        return new(
            good,
            [.. cuts.Order()],
            [(included.LeftOut, "in the excluded times"), (included.Count - good.Count, "in spans marked as bad")]);
    }

    /// <summary>
    /// Also leaves out the rows that have a missing value. They cut nothing: time runs on through them.
    /// </summary>
    public RowChoice Whole(LazyMatrix rows, Work work)
    {
        var whole = Subset.Except(RowSubset.Where(rows, (_, row) => Gaps.IsWhole(row), work).Holes());
        return new(whole, Cuts, [.. LeftOut, (Subset.Count - whole.Count, "with missing values")]);
    }

    /// <summary>Also leaves out the glitches, among rows that have no missing value. They cut nothing either.</summary>
    public RowChoice WithoutGlitches(LazyMatrix rows, Work work)
    {
        var glitches = Glitches.Find(rows, Subset.Segments(Cuts), work);
        var rest = Subset.Except(glitches);
        var reason = $"with a glitch, first at row {glitches.FirstOrDefault().Start + 1},";
        return new(rest, Cuts, [.. LeftOut, (Subset.Count - rest.Count, reason)]);
    }

    private static RowRange[] Excluded(IReadOnlyList<TimeRange> ranges, double? rate, long count)
    {
        if (ranges.Count == 0)
        {
            return [];
        }

        var hertz = rate ?? throw new ArgumentException(
            "--exclude-times needs a sampling rate, and none is known. Give --rate HZ, "
            + "or --rate 1 to count rows from 0.");
        long Row(double seconds) => (long)Math.Min(count, Math.Ceiling((seconds * hertz) - RoundingSlack));

        return ranges.Any(range => range.Start * hertz >= count)
            ? throw new ArgumentException(
                $"--exclude-times counts seconds from the first sample, and there are {Mention.Figure(count / hertz)}.")
            : [.. ranges.Select(range => new RowRange(Row(range.Start), Row(range.End)))];
    }
}

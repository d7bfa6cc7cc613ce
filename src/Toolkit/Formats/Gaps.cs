namespace WaveletIca.Toolkit.Formats;

/// <summary>The rule for missing values: an error with its place, unless the reader was told to skip them.</summary>
internal static class Gaps
{
    /// <summary>Measures the channels, and refuses the first gap if gaps are not allowed.</summary>
    public static ColumnSummary[] Check(Recording recording, int[] channels, Work work)
    {
        var summaries = ColumnSummary.Of(recording.ReadRows(channels), work);
        if (!recording.Options.SkipMissing && summaries.Min(summary => summary.FirstGap) is { } row)
        {
            var channel = channels[Array.FindIndex(summaries, summary => summary.FirstGap == row)];
            throw new RecordingException(
                $"{recording.DescribeGap(channel, row)} Pass --skip-missing to leave such rows out.");
        }

        return summaries;
    }

    public static bool IsWhole(ReadOnlySpan<double> row)
    {
        foreach (var value in row)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The chosen channels in memory, without the rows that have a gap.</summary>
    public static Table ReadWholeRows(Recording recording, int[] channels, Work work)
    {
        var rows = recording.ReadRows(channels);
        using var whole = new Spool();
        if (Check(recording, channels, work).Any(summary => summary.FirstGap is not null))
        {
            foreach (var block in rows.ReadBlocks())
            {
                for (var start = 0; start < block.Length; start += rows.Width)
                {
                    var row = block.Span.Slice(start, rows.Width);
                    whole.Append(IsWhole(row) ? row : []);
                }
            }

            var kept = whole.AsRows(rows.Width);
            work.Note($"Left out {Wording.Count(rows.Count - kept.Count, "row")} with missing values.");
            rows = kept;
        }

        var names = ChannelChoice.UniqueNames(recording);
        return new([.. channels.Select(index => names[index])], rows.ToArray(), recording.Channels[channels[0]].Rate);
    }
}

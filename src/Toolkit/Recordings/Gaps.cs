namespace WaveletIca.Toolkit.Recordings;

/// <summary>The rule for missing values: an error with its place, unless the reader was told to skip them.</summary>
internal static class Gaps
{
    /// <summary>Refuses the first gap in the channels, unless gaps are allowed.</summary>
    public static void Refuse(Recording recording, int[] channels, Work work)
    {
        if (recording.Options.SkipMissing || !recording.MayHaveGaps(channels))
        {
            return;
        }

        var summaries = ColumnSummary.Of(recording.ReadRows(channels), work);
        if (summaries.Min(summary => summary.FirstGap) is { } row)
        {
            var channel = channels[Array.FindIndex(summaries, summary => summary.FirstGap == row)];
            throw new RecordingException(
                $"{recording.DescribeGap(channel, row)} Pass --skip-missing to leave such rows out.");
        }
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
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>Chooses how columns of values map to the integers of EDF or BDF, and says what that loses.</summary>
internal static class EdfRanges
{
    /// <summary>
    /// Below this many steps from its least value to its greatest, a signal is audibly or visibly coarse.
    /// </summary>
    private const int LeastSteps = 1 << 12;

    /// <summary>
    /// Whole numbers that fit are stored as they are. Any other column gets a range that just covers it.
    /// </summary>
    /// <param name="signals">A signal for each column, whose other fields stay.</param>
    /// <param name="channels">What the columns are.</param>
    /// <param name="rows">Their values.</param>
    /// <param name="sampleBytes">2 for EDF and 3 for BDF.</param>
    /// <param name="work">The job.</param>
    public static EdfSignal[] Fit(
        IEnumerable<EdfSignal> signals, Channel[] channels, LazyMatrix rows, int sampleBytes, Work work)
    {
        var (columns, whole) = (ColumnSummary.Of(rows, work), WholeColumns(rows, work));
        var (fitted, inexact, coarse) = (new List<EdfSignal>(), new List<string>(), new List<string>());
        foreach (var (index, signal) in signals.Index())
        {
            var exact = whole.Contains(index) ? signal.Exactly(columns[index], sampleBytes) : null;
            fitted.Add(exact ?? signal.Covering(columns[index], sampleBytes));
            var range = columns[index].Maximum - columns[index].Minimum;
            if (exact is null && channels[index].Kind == ChannelKind.Trigger)
            {
                inexact.Add(channels[index].Name);
            }
            else if (exact is null && range > 0 && range < LeastSteps * fitted[^1].Type(sampleBytes).Scale)
            {
                coarse.Add(channels[index].Name);
            }
        }

        if (columns.Any(column => column.FirstGap is not null))
        {
            work.Note("An EDF file cannot mark gaps, so they are written as 0.");
        }

        if (coarse.Count > 0)
        {
            work.Note(
                $"The offset of {Mention.Names(coarse)} leaves under 12 bits for the signal in EDF. Prefer .npy.");
        }

        if (inexact.Count > 0)
        {
            work.Warn(
                $"The codes of {Mention.Names(inexact)} are not whole numbers that fit {8 * sampleBytes} bits, so they "
                + "are rounded. A .csv or .npy file keeps them exactly.");
        }

        return [.. fitted];
    }

    /// <summary>The reading ends as soon as every column has shown a fraction.</summary>
    private static HashSet<int> WholeColumns(LazyMatrix rows, Work work)
    {
        HashSet<int> whole = [.. Enumerable.Range(0, rows.Width)];
        foreach (var block in rows.Until(work).ReadBlocks().TakeWhile(_ => whole.Count > 0))
        {
            whole.RemoveWhere(column => HasFraction(block.Span[column..], rows.Width));
        }

        return whole;
    }

    private static bool HasFraction(ReadOnlySpan<double> block, int stride)
    {
        for (var at = 0; at < block.Length; at += stride)
        {
            if (double.IsFinite(block[at]) && !double.IsInteger(block[at]))
            {
                return true;
            }
        }

        return false;
    }
}

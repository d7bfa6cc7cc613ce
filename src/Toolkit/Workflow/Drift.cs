namespace WaveletIca.Toolkit.Workflow;

/// <summary>
/// Drift far larger than the signals steers a fit, whose components then cancel each other in the band that matters:
/// removing one adds to the channels. These checks look for the cause before a fit, and the damage after a cleaning.
/// </summary>
internal static class Drift
{
    /// <summary>Slower than this many hertz is drift. It is the usual high-pass before ICA of EEG and ECG.</summary>
    private const double Cutoff = 1;

    /// <summary>
    /// The top of the band, in hertz, that drift spoils most, and that mains hum could otherwise hide.
    /// </summary>
    private const double LowBandTop = 10;

    /// <summary>Below this rate a recording is a log, and what is slow in it is its subject.</summary>
    private const double LeastRate = 20;

    /// <summary>The rate assumed where none is known, which is a common one for EEG and ECG.</summary>
    private const double UsualRate = 250;

    /// <summary>Drift dominates a channel with this share of its variance. Brain waves alone have under half.</summary>
    private const double DominantShare = 0.8;

    /// <summary>With this share, drift is the likely cause of a cleaning that went wrong.</summary>
    private const double SuspectShare = 0.3;

    /// <summary>
    /// A removal can only lower a channel's power, but for chance, which stays well under this ratio.
    /// </summary>
    private const double WorsePower = 1.5;

    /// <summary>
    /// How many seconds the search for drift reads, spread over the recording, and the fewest it needs.
    /// </summary>
    private const int MostSeconds = 64, FewestSeconds = 4;

    /// <summary>
    /// The check of a cleaning reads stretches of this many periods of the cutoff, so the filter settles.
    /// </summary>
    private const int StretchPeriods = 8;

    /// <summary>It reads about this many values, and so takes a fraction of a second at any length.</summary>
    private const int MostValues = 1 << 22;

    /// <summary>The fewest independent values from which a power is known to within a fifth or so.</summary>
    private const int FewestGroups = 100;

    /// <summary>Warns if drift dominates half of the channels that vary.</summary>
    public static void CheckBeforeFit(LazyMatrix rows, double? rate, Work work)
    {
        if (Share(rows, rate, work) is >= DominantShare and var share)
        {
            work.Warn(
                $"Slow drift dominates: it is {Wording.Percent(share)} of a typical channel's variance. The components "
                + "follow it, and removing one can make the channels worse. Unless the slow part is what you want, "
                + $"fit with {(rate is null ? "--rate HZ and " : "")}--highpass 1.");
        }
    }

    /// <summary>Warns if removing the components raises a channel's power above the drift.</summary>
    public static void CheckCleaning(Projector projector, int[] components, Work work)
    {
        var (model, raw) = (projector.Model, projector.Raw);
        var rate = projector.Rate is >= LeastRate and var known ? known : UsualRate;

        // In a recording that is over before the filter settles, nothing as slow as the usual cutoff can be seen.
        var slowest = Math.Max(Cutoff, StretchPeriods * rate / Math.Min(raw.Count, MostValues / raw.Width));
        var cutoff = Math.Min(Math.Max(model.Preparation?.HighPass ?? 0, slowest), rate / 4);
        var length = (long)Math.Min(StretchPeriods * rate / cutoff, MostValues / raw.Width);
        var choice = RowChoice.Of(projector.Recording, raw.Count, projector.Rate, new());
        var stretches = RowSubset.Of(raw.Count, Spread(raw.Count, length, MostValues / (length * raw.Width)));
        var subset = choice.Subset.Except(stretches.Holes());
        using var filtered = FilteredRows.OfWholeRows(
            subset.Gather(raw), cutoff / rate, work, subset.SegmentStarts(choice.Cuts));

        // Filtering and removing are both linear, so their order does not matter.
        var centred = new Projector(projector.Recording, projector.Channels, model.WithMean(new double[raw.Width]));
        var both = LazyMatrix.Join(filtered.Gathered, centred.Without(components, filtered.Gathered));
        var (all, low) = Powers(both, (int)Math.Ceiling(rate / LowBandTop / 2), work);
        double Gain(int k) => Math.Max(all[raw.Width + k] / all[k], low[raw.Width + k] / low[k]);

        int[] worse = [.. Enumerable.Range(0, raw.Width).Where(k => Gain(k) > WorsePower).OrderByDescending(Gain)];
        if (worse.Length > 0)
        {
            var band = rate == projector.Rate ? $"above {Mention.Figure(cutoff)} Hz" : "apart from drift";
            var remedy = model.Preparation?.HighPass >= Cutoff || Share(raw, projector.Rate, work) < SuspectShare
                ? "The model may not suit this recording: fit one to it, or remove other components."
                : "Drift does this to a fit: separate again with --highpass 1.";
            work.Warn(
                $"Cleaning made {Mention.Names(projector.Recording, worse.Select(k => projector.Channels[k]))} worse: "
                + $"the power {band} grew, up to {Wording.Number(Gain(worse[0]))} times. {remedy}");
        }
    }

    /// <summary>The share of the median channel's variance that is drift, or 0 where that cannot be said.</summary>
    private static double Share(LazyMatrix rows, double? rate, Work work)
    {
        var length = (long)((rate ?? UsualRate) / Cutoff);
        if (rate < LeastRate || rows.Count < FewestSeconds * length)
        {
            return 0;
        }

        var seconds = Spread(rows.Count, length, MostSeconds).Select(range => Moments(rows, range, work)).ToArray();
        double[] shares = [.. Enumerable.Range(0, rows.Width).Select(column =>
        {
            var mean = seconds.Average(second => second.Means[column]);
            var slow = seconds.Average(second => Math.Pow(second.Means[column] - mean, 2));
            return slow / (slow + seconds.Average(second => second.Variances[column]));
        }).Where(double.IsFinite).Order()];
        return shares.Length > 0 ? shares[shares.Length / 2] : 0;
    }

    /// <summary>Up to a number of ranges of one length, at even intervals.</summary>
    private static IEnumerable<RowRange> Spread(long total, long length, long most)
    {
        var count = (int)Math.Clamp(total / length, 1, Math.Max(1, most));
        return Enumerable.Range(0, count).Select(i => i * total / count)
            .Select(start => new RowRange(start, Math.Min(total, start + length)));
    }

    private static (double[] Means, double[] Variances) Moments(LazyMatrix rows, RowRange range, Work work)
    {
        var (origin, sums, squares) = (new double[rows.Width], new double[rows.Width], new double[rows.Width]);
        rows.Read(range.Start, origin);
        foreach (var block in RowSubset.Of(rows.Count, [range]).Gather(rows).ReadBlocks())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            for (var values = block.Span; !values.IsEmpty; values = values[rows.Width..])
            {
                for (var column = 0; column < origin.Length; column++)
                {
                    var value = values[column] - origin[column];
                    sums[column] += value / range.Count;
                    squares[column] += value * value / range.Count;
                }
            }
        }

        return ([.. origin.Zip(sums, (a, b) => a + b)], [.. squares.Zip(sums, (square, sum) => square - (sum * sum))]);
    }

    /// <summary>
    /// Each column's sum of squares, and that of its sums over groups of rows, which keep what is slow.
    /// </summary>
    private static (double[] All, double[] Low) Powers(LazyMatrix rows, int group, Work work)
    {
        var (all, low, sums, row) = (new double[rows.Width], new double[rows.Width], new double[rows.Width], 0L);
        foreach (var block in rows.Until(work).ReadBlocks())
        {
            for (var values = block.Span; !values.IsEmpty; values = values[rows.Width..])
            {
                var endsGroup = ++row % group == 0;
                for (var column = 0; column < all.Length; column++)
                {
                    var sum = sums[column] + values[column];
                    all[column] += values[column] * values[column];
                    low[column] += endsGroup ? sum * sum : 0;
                    sums[column] = endsGroup ? 0 : sum;
                }
            }
        }

        return (all, row / group >= FewestGroups ? low : all);
    }
}

namespace WaveletIca.Toolkit.Workflow;

/// <summary>
/// Finds rows at which a channel leaps away and is back at once, as after a corrupt packet. A fit sets such rows aside
/// by itself, but not once a filter has smeared each over seconds. Blinks, beats and bursts take longer, and stay.
/// </summary>
internal static class Glitches
{
    /// <summary>The most rows in one glitch. A heartbeat's peak at a low rate has three.</summary>
    private const int Widest = 2;

    /// <summary>A leap is this many times the upper quartile of the steps, both nearby and overall.</summary>
    private const double LeastLeap = 8;

    /// <summary>
    /// It is also this many times the step just before it and just after it, unlike the tip of a peak.
    /// </summary>
    private const double LeastSharpness = 5;

    /// <summary>The rows on each side that count as nearby.</summary>
    private const int Reach = 16;

    /// <summary>So many leaps in one direction across the channels are a source, such as a pacemaker.</summary>
    private const int LeastInSource = 8;

    /// <summary>The cosine from which two directions are one.</summary>
    private const double SameDirection = 0.97;

    /// <summary>Where more than one row in this many leaps, leaping is the nature of the data.</summary>
    private const int RareOneIn = 50;

    /// <summary>The leaps that each is compared with. This bounds the cost.</summary>
    private const int MostCompared = 256;

    /// <summary>The steps of a channel are sampled in this many stretches, of this many rows.</summary>
    private const int Stretches = 32, StretchRows = 64;

    /// <param name="rows">The values as they were recorded.</param>
    /// <param name="segments">The runs of consecutive rows to look in, which have no gaps.</param>
    /// <param name="work">The job.</param>
    public static RowRange[] Find(LazyMatrix rows, IEnumerable<RowRange> segments, Work work)
    {
        RowRange[] runs = [.. segments.Where(segment => segment.Count > Reach)];
        var steps = UsualSteps(RowSubset.Of(rows.Count, runs).Gather(rows));
        var size = Math.Max(rows.BlockRows, 8 * Reach);
        var blocks = runs.SelectMany(run => work.Ranges(run.Count, size, "Looking for glitches")
            .Select(part =>
                (Run: run, Rows: new RowRange(run.Start + part.Start, run.Start + part.Start + part.Count))));
        var most = (int)Math.Min(runs.Sum(run => run.Count) / RareOneIn, Limits.Events);
        RowRange[] leaps = [.. work.Map(blocks, block => Leaps(rows, block.Run, block.Rows, steps))
            .SelectMany(found => found).Take(most + 1)];
        return leaps.Length > most ? [] : WithoutSources(leaps, rows, runs, steps, work);
    }

    /// <summary>For each channel, the upper quartile of the sizes of its changes. Infinite if it shows none.</summary>
    private static double[] UsualSteps(LazyMatrix rows)
    {
        var length = (int)Math.Min(StretchRows, rows.Count);
        var count = (int)Math.Min(Stretches, rows.Count / Math.Max(1, length));
        var sample = new double[count * length * rows.Width];
        for (var i = 0; i < count; i++)
        {
            rows.Read(i * rows.Count / count, sample.AsSpan(i * length * rows.Width, length * rows.Width));
        }

        var sizes = new double[count * length];
        return [.. Enumerable.Range(0, rows.Width).Select(column =>
        {
            var found = 0;
            for (var at = column + rows.Width; at < sample.Length; at += rows.Width)
            {
                sizes[found] = Math.Abs(sample[at] - sample[at - rows.Width]);
                found += sizes[found] > 0 ? 1 : 0;
            }

            Array.Sort(sizes, 0, found);
            return found > 0 ? sizes[3 * found / 4] : double.PositiveInfinity;
        })];
    }

    /// <summary>The leaps that start in a block of a run.</summary>
    private static List<RowRange> Leaps(LazyMatrix rows, RowRange run, RowRange block, double[] steps)
    {
        var (first, end) = (Math.Max(run.Start, block.Start - Reach), Math.Min(run.End, block.End + Widest + Reach));
        using var rented = rows.Rent(first, (int)(end - first));
        var values = rented.Span;
        var (leaps, width) = (new List<RowRange>(), rows.Width);
        for (var row = (int)(block.Start - first); row < block.End - first; row++)
        {
            var length = 0;
            for (int column = 0, at = row * width; column < width; column++, at++)
            {
                if (row == 0 || Math.Abs(values[at] - values[at - width]) > LeastLeap * steps[column])
                {
                    length = Math.Max(length, new Trace(values[column..], width).LeapAt(row, steps[column]));
                }
            }

            leaps.AddRange(length > 0 ? [new(first + row, first + row + length)] : []);
        }

        return leaps;
    }

    private static RowRange[] WithoutSources(
        RowRange[] leaps, LazyMatrix rows, RowRange[] runs, double[] steps, Work work)
    {
        HashSet<long> starts = [.. runs.Select(run => run.Start)];
        double[] Direction(RowRange leap)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var (away, level) = (new double[rows.Width], new double[rows.Width]);
            rows.Read(leap.Start, away);
            rows.Read(starts.Contains(leap.Start) ? leap.End : leap.Start - 1, level);
            double[] move = [.. steps.Select((step, column) => (away[column] - level[column]) / step)];
            var norm = Math.Sqrt(Dot(move, move));
            return Array.ConvertAll(move, part => part / norm);
        }

        var count = Math.Min(leaps.Length, MostCompared);
        double[][] others =
            [.. Enumerable.Range(0, count).Select(i => Direction(leaps[(long)i * leaps.Length / count]))];

        // In few channels, directions agree by chance too.
        var least = Math.Max(LeastInSource, count / (2 * rows.Width));
        return Array.FindAll(leaps, leap => Direction(leap) is var direction
            && others.Count(other => Math.Abs(Dot(direction, other)) >= SameDirection) < least);
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>One channel of a block.</summary>
    private readonly ref struct Trace(ReadOnlySpan<double> values, int stride)
    {
        private readonly ReadOnlySpan<double> values = values;

        private int Count => (values.Length + stride - 1) / stride;

        /// <summary>The number of rows in a leap that starts at a row, or 0. At an edge, one side decides.</summary>
        public int LeapAt(int row, double usualStep)
        {
            for (var end = row + 1; end <= Math.Min(row + Widest, Count); end++)
            {
                var (before, after) = (this[row > 0 ? row - 1 : end], this[end < Count ? end : row - 1]);
                var leap = double.PositiveInfinity;
                for (var away = row; away < end; away++)
                {
                    leap = Math.Min(leap, Math.Min(Math.Abs(this[away] - before), Math.Abs(this[away] - after)));
                }

                var edge = Math.Max(Math.Abs(after - before), Math.Max(Step(row - 1), Step(end + 1)));
                if (leap > LeastLeap * usualStep && leap > LeastSharpness * edge && IsCalmAround(row, end, leap))
                {
                    return end - row;
                }
            }

            return 0;
        }

        private double this[int row] => values[row * stride];

        /// <summary>The size of the step to a row, or 0 where there is none.</summary>
        private double Step(int row) => row > 0 && row < Count ? Math.Abs(this[row] - this[row - 1]) : 0;

        private bool IsCalmAround(int start, int end, double leap)
        {
            var (steps, large) = (0, 0);
            for (var row = Math.Max(1, start - Reach + 1); row < Math.Min(Count, end + Reach); row++)
            {
                if (row < start || row > end)
                {
                    (steps, large) = (steps + 1, large + (LeastLeap * Step(row) > leap ? 1 : 0));
                }
            }

            return 4 * large <= steps;
        }
    }
}

namespace WaveletIca.Toolkit.Workflow;

/// <summary>Some of a matrix's rows, kept as runs of neighbours.</summary>
internal sealed class RowSubset
{
    /// <summary>Where each run starts in the whole matrix.</summary>
    private readonly List<long> starts = [];

    /// <summary>Where each run starts in the subset, and lastly the subset's size.</summary>
    private readonly List<long> offsets = [0];

    private readonly long total;

    private RowSubset(long total) => this.total = total;

    public long Count => offsets[^1];

    public long LeftOut => total - Count;

    public static RowSubset All(long total)
    {
        var subset = new RowSubset(total);
        subset.Add(0, total);
        return subset;
    }

    /// <summary>The rows that pass a test, which is given each row's number and values.</summary>
    public static RowSubset Where(LazyMatrix rows, Func<long, ReadOnlySpan<double>, bool> keep, Work work)
    {
        var subset = new RowSubset(rows.Count);
        foreach (var (start, count) in work.Ranges(rows.Count, rows.BlockRows, "Choosing rows"))
        {
            using var block = rows.Rent(start, count);
            for (var row = 0; row < count; row++)
            {
                if (keep(start + row, block.Span.Slice(row * rows.Width, rows.Width)))
                {
                    subset.Add(start + row, 1);
                }
            }
        }

        return subset;
    }

    /// <summary>The subset, cut wherever more than <paramref name="gap"/> rows in a row are left out.</summary>
    public IEnumerable<(long Start, long Count)> Stretches(double gap)
    {
        for (int first = 0, next = 1; next <= starts.Count; next++)
        {
            if (next == starts.Count || starts[next] - End(next - 1) > gap)
            {
                yield return (offsets[first], offsets[next] - offsets[first]);
                first = next;
            }
        }
    }

    /// <summary>The subset's rows, with nothing between them.</summary>
    public LazyMatrix Gather(LazyMatrix whole) =>
        LeftOut == 0 ? whole : new(whole.Width, Count, (start, rows) =>
        {
            for (var run = RunAt(offsets, start); !rows.IsEmpty; run++)
            {
                var count = (int)Math.Min(offsets[run + 1] - start, rows.Length / whole.Width);
                whole.Read(starts[run] + start - offsets[run], rows[..(count * whole.Width)]);
                rows = rows[(count * whole.Width)..];
                start += count;
            }
        });

    /// <summary>Gathered rows back in their places, with gaps between.</summary>
    public LazyMatrix Scatter(LazyMatrix gathered) =>
        LeftOut == 0 ? gathered : new(gathered.Width, total, (start, rows) =>
        {
            rows.Fill(double.NaN);
            var (width, end) = (gathered.Width, start + (rows.Length / gathered.Width));
            for (var run = RunAt(starts, start); run < starts.Count && starts[run] < end; run++)
            {
                var (from, to) = (Math.Max(start, starts[run]), Math.Min(end, End(run)));
                if (to > from)
                {
                    var target = rows.Slice((int)(from - start) * width, (int)(to - from) * width);
                    gathered.Read(offsets[run] + from - starts[run], target);
                }
            }
        });

    private static int RunAt(List<long> bounds, long row) =>
        bounds.BinarySearch(row) is var index && index >= 0 ? index : Math.Max(0, ~index - 1);

    private long End(int run) => starts[run] + offsets[run + 1] - offsets[run];

    private void Add(long start, long count)
    {
        if (starts.Count == 0 || End(starts.Count - 1) != start)
        {
            starts.Add(start);
            offsets.Add(Count);
        }

        offsets[^1] += count;
    }
}

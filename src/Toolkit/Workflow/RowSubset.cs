namespace WaveletIca.Toolkit.Workflow;

/// <summary>The rows from Start up to, and without, End.</summary>
internal readonly record struct RowRange(long Start, long End)
{
    public long Count => End - Start;
}

/// <summary>Some of a matrix's rows, kept as ranges of neighbours.</summary>
internal sealed class RowSubset
{
    /// <summary>Where each range starts in the whole matrix.</summary>
    private readonly List<long> starts = [];

    /// <summary>Where each range starts in the subset, and lastly the subset's size.</summary>
    private readonly List<long> offsets = [0];

    private readonly long total;

    private RowSubset(long total) => this.total = total;

    public long Count => offsets[^1];

    public long LeftOut => total - Count;

    private IEnumerable<RowRange> Ranges => starts.Select((start, range) => new RowRange(start, End(range)));

    public static RowSubset All(long total) => Of(total, [new(0, total)]);

    /// <summary>The rows in some ranges, which may overlap, overhang, or come in any order.</summary>
    public static RowSubset Of(long total, IEnumerable<RowRange> ranges)
    {
        var subset = new RowSubset(total);
        foreach (var (start, end) in ranges.OrderBy(range => range.Start))
        {
            subset.Add(Math.Max(start, subset.starts.Count == 0 ? 0 : subset.End(^1)), Math.Min(end, total));
        }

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
                    subset.Add(start + row, start + row + 1);
                }
            }
        }

        return subset;
    }

    /// <summary>The ranges of rows that are left out.</summary>
    public IEnumerable<RowRange> Holes() =>
        Ranges.Select(range => range.End).Prepend(0)
            .Zip(starts.Append(total), (start, end) => new RowRange(start, end))
            .Where(hole => hole.Count > 0);

    public RowSubset Except(IEnumerable<RowRange> ranges) => Of(total, Of(total, Holes().Concat(ranges)).Holes());

    public RowSubset Union(IEnumerable<RowRange> ranges) => Of(total, Ranges.Concat(ranges));

    /// <summary>The subset's ranges, each cut at the given rows of the whole matrix, which ascend.</summary>
    public IEnumerable<RowRange> Segments(IReadOnlyList<long> cuts)
    {
        var next = 0;
        foreach (var range in Ranges)
        {
            var start = range.Start;
            for (; next < cuts.Count && cuts[next] < range.End; next++)
            {
                if (cuts[next] > start)
                {
                    yield return new(start, cuts[next]);
                    start = cuts[next];
                }
            }

            yield return new(start, range.End);
        }
    }

    /// <summary>Where each of the <see cref="Segments"/> after the first starts among the gathered rows.</summary>
    public long[] SegmentStarts(IReadOnlyList<long> cuts)
    {
        var done = 0L;
        return [.. Segments(cuts).Select(segment => done += segment.Count).SkipLast(1)];
    }

    /// <summary>The subset's rows, with nothing between them.</summary>
    public LazyMatrix Gather(LazyMatrix whole) =>
        LeftOut == 0 ? whole : new(whole.Width, Count, (start, rows) =>
        {
            for (var range = RangeAt(offsets, start); !rows.IsEmpty; range++)
            {
                var count = (int)Math.Min(offsets[range + 1] - start, rows.Length / whole.Width);
                whole.Read(starts[range] + start - offsets[range], rows[..(count * whole.Width)]);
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
            for (var range = RangeAt(starts, start); range < starts.Count && starts[range] < end; range++)
            {
                var (from, to) = (Math.Max(start, starts[range]), Math.Min(end, End(range)));
                if (to > from)
                {
                    var target = rows.Slice((int)(from - start) * width, (int)(to - from) * width);
                    gathered.Read(offsets[range] + from - starts[range], target);
                }
            }
        });

    /// <summary>The whole matrix, with a straight line in place of the rows between two of the subset's.</summary>
    public LazyMatrix Bridge(LazyMatrix whole) =>
        starts.Count < 2 ? whole : new(whole.Width, total, (start, rows) =>
        {
            whole.Read(start, rows);
            var (width, end) = (whole.Width, start + (rows.Length / whole.Width));
            for (var range = RangeAt(starts, start); range + 1 < starts.Count && End(range) < end; range++)
            {
                var (last, next) = (End(range) - 1, starts[range + 1]);
                using var before = whole.Rent(last, 1);
                using var after = whole.Rent(next, 1);
                for (var row = Math.Max(start, last + 1); row < Math.Min(end, next); row++)
                {
                    var target = rows.Slice((int)(row - start) * width, width);
                    for (var column = 0; column < width; column++)
                    {
                        var from = before.Span[column];
                        target[column] = from + ((after.Span[column] - from) * (row - last) / (next - last));
                    }
                }
            }
        });

    private static int RangeAt(List<long> bounds, long row) =>
        bounds.BinarySearch(row) is var index && index >= 0 ? index : Math.Max(0, ~index - 1);

    private long End(Index range) => starts[range] + Length(range.GetOffset(starts.Count));

    private long Length(int range) => offsets[range + 1] - offsets[range];

    private void Add(long start, long end)
    {
        if (end <= start)
        {
            return;
        }

        if (starts.Count == 0 || End(^1) != start)
        {
            starts.Add(start);
            offsets.Add(Count);
        }

        offsets[^1] += end - start;
    }
}

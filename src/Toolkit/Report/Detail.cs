namespace WaveletIca.Toolkit.Report;

/// <summary>
/// The rows that a page holds for zooming: the whole recording if there is room, and otherwise windows of it.
/// </summary>
/// <param name="Step">Every this many rows are held.</param>
/// <param name="Length">The rows held of each window.</param>
/// <param name="Starts">The row at which each window starts, in order. None overlaps another.</param>
internal sealed record Detail(int Step, int Length, long[] Starts)
{
    /// <summary>Rows a second that show a blink and an alpha wave, and that show a heartbeat too.</summary>
    private const double LeastRate = 64, WindowRate = 125;

    /// <summary>About eight seconds of EEG.</summary>
    private const int WindowRows = 1024;

    /// <param name="subject">The recording.</param>
    /// <param name="room">How many rows the page can hold.</param>
    /// <param name="peaks">Rows that should be among them, the most important first.</param>
    public static Detail Plan(ReportSubject subject, int room, IEnumerable<long> peaks)
    {
        var (rows, rate) = (subject.RowCount, subject.IsSound ? 0 : subject.Rate ?? 0);
        var thinning = (rows + room - 1) / room;
        if (thinning == 1 || rate / thinning >= LeastRate)
        {
            return new((int)thinning, (int)((rows + thinning - 1) / thinning), [0]);
        }

        var (step, length) = ((int)Math.Clamp(rate / WindowRate, 1, thinning - 1), Math.Min(room, WindowRows));
        var (span, count, starts) = ((long)step * length, room / length, new List<long>());
        var spread = Enumerable.Range(0, count).Select(i => ((2 * i) + 1) * rows / (2 * count));
        var around = peaks.Take((count + 1) / 2).ToArray();

        // The evenly spread windows that give way to the peaks' are spread evenly too.
        foreach (var middle in around.Concat(spread.Index().OrderBy(each => each.Index % 2).Select(each => each.Item)))
        {
            var start = Math.Clamp(middle - (span / 2), 0, rows - span);
            if (starts.Count < count && starts.All(other => Math.Abs(other - start) >= span))
            {
                starts.Add(start);
            }
        }

        return new(step, length, [.. starts.Order()]);
    }

    /// <summary>Each column at the rows that are held, window after window.</summary>
    public double[][] Read(LazyMatrix rows, Work work)
    {
        double[][] columns = [.. Enumerable.Range(0, rows.Width).Select(_ => new double[Starts.Length * Length])];
        var perBlock = Math.Max(1, rows.BlockRows / Step);
        foreach (var (window, start) in Starts.Index())
        {
            foreach (var (first, count) in work.Ranges(Length, perBlock, "Drawing the report"))
            {
                using var block = rows.Rent(start + (first * Step), ((count - 1) * Step) + 1);
                for (var column = 0; column < columns.Length; column++)
                {
                    var held = columns[column].AsSpan((window * Length) + (int)first, count);
                    for (var i = 0; i < count; i++)
                    {
                        held[i] = block.Span[(i * Step * columns.Length) + column];
                    }
                }
            }
        }

        return columns;
    }
}

using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A column that says when each row was taken, and the rate that follows from it.</summary>
internal sealed record TimeColumn(double? Rate)
{
    private static readonly string[] ClockWords =
    [
        "t", "time", "date", "datetime", "sec", "secs", "seconds", "elapsed", "ms", "zeit", "temps", "tiempo",
    ];

    private static readonly string[] CounterWords =
        ["index", "idx", "sample", "samples", "row", "frame", "id", "n", "no"];

    /// <summary>
    /// A column of numbers is time if it rises in near-even steps, or has a name such as "time" and hardly ever falls.
    /// Rising alone is not enough: rows sorted by a signal do that too. Past the leading columns, the name is needed.
    /// </summary>
    public static TimeColumn? Detect(LazyMatrix column, string name, bool leading)
    {
        var words = string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var isClock = words.Any(word => ClockWords.Contains(word) || word.StartsWith("time", StringComparison.Ordinal));
        var named = isClock || words.Any(CounterWords.Contains);
        if (!named && (!leading || column.Count < 8))
        {
            return null;
        }

        if (Steps.Of(column, fallsAllowed: named ? column.Count / 10 : 0) is not { } steps || !(named || steps.AreEven))
        {
            return null;
        }

        var countsRows = !isClock && (named || (steps.Typical == 1 && steps.First < 1e8));
        return new(countsRows ? null : steps.Rate(UnitsPerSecond(words, steps)));
    }

    /// <summary>From the first cells of a column of text, if they are dates or times of day.</summary>
    public static TimeColumn? Detect(IReadOnlyList<string> cells)
    {
        var seconds = new double[cells.Count, 1];
        long? origin = null;
        for (var i = 0; i < cells.Count; i++)
        {
            if (Stamp.Ticks(cells[i]) is not { } ticks)
            {
                return null;
            }

            seconds[i, 0] = (double)(ticks - (origin ??= ticks)) / TimeSpan.TicksPerSecond;
        }

        return cells.Count == 0 ? null : new(Steps.Of(LazyMatrix.Of(seconds), fallsAllowed: 0)?.Rate(1));
    }

    /// <summary>
    /// From the name, as in "time (ms)", or from the size of a spreadsheet's date or a count since 1970.
    /// </summary>
    private static double UnitsPerSecond(string[] words, Steps steps) =>
        words.LastOrDefault() switch
        {
            "ms" or "msec" or "millis" or "milliseconds" or "timems" => 1e3,
            "us" or "\u00B5s" or "\u03BCs" or "microseconds" => 1e6,
            "ns" or "nanoseconds" => 1e9,
            "min" or "minutes" => 1.0 / 60,
            "h" or "hours" => 1.0 / 3600,
            "days" => 1.0 / 86400,
            _ when IsSerialDate(words, steps) => 1.0 / 86400,
            _ => steps.First switch { > 1e17 => 1e9, > 1e14 => 1e6, > 1e11 => 1e3, _ => 1 },
        };

    /// <summary>Days since 1900, told from seconds by the name or by a step that goes into five minutes.</summary>
    private static bool IsSerialDate(string[] words, Steps steps) =>
        steps.First is > 25_569 and < 73_051
        && (words.Any(word => word.StartsWith("date", StringComparison.Ordinal))
            || (300 / 86400.0 / steps.Typical is > 0.9 and var count && Math.Abs(count - Math.Round(count)) < 0.01));

    /// <param name="First">The first value.</param>
    /// <param name="Typical">The step, leaving aside pauses and restarts.</param>
    /// <param name="Count">The number of steps behind <paramref name="Typical"/>.</param>
    /// <param name="AreEven">Whether one step describes the column.</param>
    private sealed record Steps(double First, double Typical, long Count, bool AreEven)
    {
        public static Steps? Of(LazyMatrix column, long fallsAllowed)
        {
            if (column.Count < 2)
            {
                return null;
            }

            var head = new double[Math.Min(column.Count, 1001)];
            column.Read(0, head);
            var rises = new List<double>();
            for (var i = 1; i < head.Length; i++)
            {
                if (head[i] > head[i - 1])
                {
                    rises.Add(head[i] - head[i - 1]);
                }
            }

            if (rises.Count == 0)
            {
                return null;
            }

            rises.Sort();
            Span<double> last = [0];
            column.Read(column.Count - 1, last);
            var (median, slope) = (rises[rises.Count / 2], (last[0] - head[0]) / (column.Count - 1));
            var (row, falls, even, sum, previous, straight) = (0L, 0L, 0L, 0.0, double.NaN, slope > 0);
            var climbs = 0L;
            foreach (var block in column.ReadBlocks())
            {
                foreach (var value in block.Span)
                {
                    // Rounded times step unevenly, and may repeat, but keep close to a straight line.
                    straight &= !(Math.Abs(value - head[0] - (slope * row++)) > 0.99 * median);
                    var step = value - previous;
                    previous = value;
                    climbs += step > 0 ? 1 : 0;
                    if (step < 0 && ++falls > fallsAllowed)
                    {
                        return null;
                    }

                    if (Math.Abs(step - median) <= 0.5 * median)
                    {
                        (even, sum) = (even + 1, sum + step);
                    }
                }
            }

            return 10 * falls > climbs ? null
                : straight && rises.Count >= head.Length / 10 ? new(head[0], slope, row - 1, true)
                : new(head[0], sum / even, even, even >= 0.8 * (row - 1));
        }

        /// <summary>
        /// A whole rate is preferred where it would shift no row by a fifth of a step; else six digits.
        /// </summary>
        public double? Rate(double unitsPerSecond)
        {
            var rate = unitsPerSecond / Typical;
            var whole = Math.Round(rate);
            return !AreEven || !double.IsNormal(rate) ? null
                : Math.Abs(rate - whole) < rate * Math.Min(0.002, 0.2 / Count) ? whole
                : double.Parse(Mention.Figure(rate), CultureInfo.InvariantCulture);
        }
    }
}

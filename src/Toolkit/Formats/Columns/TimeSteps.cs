using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>How a rising column steps from row to row.</summary>
/// <param name="First">The first value.</param>
/// <param name="Typical">The step, leaving aside pauses and restarts.</param>
/// <param name="Count">The number of steps behind <paramref name="Typical"/>.</param>
/// <param name="AreEven">Whether one step describes the column.</param>
internal sealed record TimeSteps(double First, double Typical, long Count, bool AreEven)
{
    /// <summary>The rows whose median step is the yardstick.</summary>
    private const int FirstRows = 1001;

    /// <summary>Radios deliver up to some dozens of rows at once. Over this many, the bursts even out.</summary>
    private const int BurstRows = 256;

    /// <summary>A jump of this many steps is longer than any burst, and so a pause.</summary>
    private const int PauseSteps = 100;

    /// <summary>Bursts take up less than this share of the time.</summary>
    private const double BurstShare = 0.1;

    /// <summary>More jumps than this mean that the column is no clock of one recording.</summary>
    private const int MostPauses = 100_000;

    /// <summary>Whether the steps are even only on average.</summary>
    public bool AreAveraged { get; private init; }

    /// <summary>Whether most rows come at nearly the time of the row before.</summary>
    public bool ComeInBursts { get; private init; }

    /// <summary>The median rise, which is many steps where the clock is coarser than the rows.</summary>
    private double Tick { get; init; }

    private double LeastPause => Math.Max(PauseSteps * Typical, 4 * Tick);

    /// <summary>Null if the column never rises. The steps are even from row to row, or else on average.</summary>
    public static TimeSteps? Of(LazyMatrix column)
    {
        var fine = RowByRow(column);
        var stride = (int)Math.Min(BurstRows, column.Count / 16);
        if (fine is not ({ AreEven: false } or { ComeInBursts: true }) || stride < 2)
        {
            return fine;
        }

        var strides = new LazyMatrix(1, column.Count / stride, (start, rows) =>
        {
            for (var i = 0; i < rows.Length; i++)
            {
                column.Read((start + i) * stride, rows.Slice(i, 1));
            }
        });
        if (RowByRow(strides) is not { AreEven: true } coarse)
        {
            return fine;
        }

        return (fine with { Typical = coarse.Typical / stride }).Averaged(column);
    }

    /// <summary>
    /// A whole rate is preferred where it would shift no row by half a step, or, for an average, by half a
    /// burst; else six digits.
    /// </summary>
    public double? Rate(double secondsPerUnit)
    {
        var rate = 1 / secondsPerUnit / Typical;
        var whole = Math.Round(rate);
        var slack = AreAveraged ? Math.Min(0.005, 24.0 / Count) : Math.Min(0.002, 0.5 / Count);
        return !AreEven || !double.IsNormal(rate) ? null
            : Math.Abs(rate - whole) < rate * slack ? whole
            : double.Parse(Mention.Figure(rate), CultureInfo.InvariantCulture);
    }

    /// <summary>The rows at which the column jumps ahead or starts again. Midnight is no such row.</summary>
    public List<long> Pauses(LazyMatrix column, double secondsPerUnit)
    {
        var (pauses, row, previous) = (new List<long>(), 0L, double.NaN);
        var (least, day) = (LeastPause, TimeSpan.SecondsPerDay / secondsPerUnit);
        foreach (var block in column.ReadBlocks())
        {
            foreach (var value in block.Span)
            {
                if (Math.Abs(value - previous) > least && Math.Abs(value - previous + day) > least)
                {
                    pauses.Add(row);
                }

                (previous, row) = (value, row + 1);
            }

            if (pauses.Count > MostPauses)
            {
                return [];
            }
        }

        return pauses;
    }

    private static TimeSteps? RowByRow(LazyMatrix column)
    {
        var head = new double[Math.Min(column.Count, FirstRows)];
        column.Read(0, head);
        double[] rises = [.. head.Zip(head.Skip(1), (a, b) => b - a).Where(step => step > 0).Order()];
        if (rises.Length == 0)
        {
            return null;
        }

        Span<double> last = [0];
        column.Read(column.Count - 1, last);
        var (median, slope) = (rises[rises.Length / 2], (last[0] - head[0]) / (column.Count - 1));
        var (row, even, sum, previous, straight) = (0L, 0L, 0.0, double.NaN, slope > 0);
        foreach (var block in column.ReadBlocks())
        {
            foreach (var value in block.Span)
            {
                // Rounded times step unevenly, and may repeat, but keep close to a straight line.
                straight &= !(Math.Abs(value - head[0] - (slope * row++)) > 0.99 * median);
                var step = value - previous;
                previous = value;
                if (Math.Abs(step - median) <= 0.5 * median)
                {
                    (even, sum) = (even + 1, sum + step);
                }
            }
        }

        return straight && rises.Length >= head.Length / 10
            ? new(head[0], slope, row - 1, true) { Tick = median }
            : new(head[0], sum / even, even, even >= 0.8 * (row - 1))
            {
                Tick = median,

                // A computer that stamps each row of a packet as it unpacks it makes even steps too.
                ComeInBursts = sum / even < BurstShare * slope && (row - 1 - even) * PauseSteps > row,
            };
    }

    /// <summary>The mean step, from the first row of one burst to the first of another, pauses left out.</summary>
    private TimeSteps Averaged(LazyMatrix column)
    {
        var (row, previous, burst) = (0L, double.NaN, (Row: 0L, Time: double.NaN));
        var (time, rows, hurried) = (0.0, 0L, 0L);
        foreach (var block in column.ReadBlocks())
        {
            foreach (var value in block.Span)
            {
                var step = value - previous;
                hurried += step < Typical / 4 ? 1 : 0;
                if (Math.Abs(step) >= Typical / 4)
                {
                    if (burst.Row > 0 && Math.Abs(step) <= LeastPause)
                    {
                        (time, rows) = (time + (value - burst.Time), rows + row - burst.Row);
                    }

                    burst = (row, value);
                }

                (previous, row) = (value, row + 1);
            }
        }

        return new(First, time / rows, rows, time > 0)
        {
            Tick = Tick,
            AreAveraged = true,
            ComeInBursts = 2 * hurried >= row - 1,
        };
    }
}

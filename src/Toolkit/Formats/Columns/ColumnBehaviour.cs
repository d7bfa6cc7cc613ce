namespace WaveletIca.Toolkit.Formats;

/// <summary>How a column's values go from row to row. <see cref="ColumnRules"/> says what follows from it.</summary>
internal sealed class ColumnBehaviour
{
    /// <summary>Enough rows to see that a column is lively, which spares most files a pass.</summary>
    private const int FirstRows = 512;

    /// <summary>Classes and flags seldom have more values than this.</summary>
    private const int FewValues = 12;

    /// <summary>A measurement has more values than this, so they are counted no further.</summary>
    private const int ManyValues = 64;

    /// <summary>Fewer changes than this show no pattern.</summary>
    private const int LeastChanges = 16;

    private readonly HashSet<double> values = [];
    private double previous = double.NaN;
    private double lastStep;
    private double smallestStep = double.PositiveInfinity;
    private double smallestFall = double.PositiveInfinity;
    private double travel;
    private long rows;
    private long numbers;
    private long rises;
    private long falls;
    private long likeRises;
    private long likeFalls;
    private long streak;

    /// <summary>Changes that follow two others at once. A step makes none, and nor does a pulse of one row.</summary>
    private long restless;

    public double Minimum { get; private set; } = double.PositiveInfinity;

    public double Maximum { get; private set; } = double.NegativeInfinity;

    public bool IsWhole { get; private set; } = true;

    public bool HasFewValues => values.Count <= FewValues;

    public bool IsMostlyEmpty => 2 * numbers <= rows + 1 && numbers < rows;

    /// <summary>Takes many values, changes on most rows, and goes both ways: what a measurement does.</summary>
    public bool IsLively =>
        values.Count > ManyValues && Changes >= 0.6 * numbers && GoesBothWays && !Counts && !IsMostlyEmpty;

    /// <summary>Whole numbers that mostly go one way by the same step. They may wrap, repeat and skip.</summary>
    public bool Counts =>
        IsWhole && values.Count > 2 && Changes >= LeastChanges && Math.Max(likeRises, likeFalls) >= 0.7 * Changes;

    /// <summary>Rises by any steps, and now and then drops by most of its range.</summary>
    public bool Wraps => falls > 1 && MostlyRises && 2 * smallestFall > Maximum - Minimum;

    /// <summary>Changes now and then, and rests in between. A constant never changes.</summary>
    public bool Holds => Changes > 0 && 2 * Changes <= numbers && 10 * restless <= Changes;

    /// <summary>Wanders up and down by its smallest step, as a slow signal does on a coarse scale.</summary>
    public bool Creeps =>
        GoesBothWays && travel <= 1.5 * smallestStep * Changes && Maximum - Minimum >= FewValues * smallestStep;

    /// <summary>
    /// Swings between two values either side of zero, which is how a wave is made and not how a flag is.
    /// </summary>
    public bool IsBipolar => values.Count == 2 && Minimum == -Maximum && Changes >= LeastChanges;

    public bool IsConstant => Changes == 0;

    /// <summary>A clock may restart or jitter, but on few rows.</summary>
    public bool MostlyRises => rises > 0 && 10 * falls <= rises;

    public bool NeverFalls => falls == 0;

    /// <summary>Moves on every row, and always the same way.</summary>
    public bool IsMonotone => numbers > LeastChanges && Math.Max(rises, falls) == numbers - 1;

    /// <summary>Whole numbers that only ever go up, by any steps.</summary>
    public bool Climbs => IsWhole && NeverFalls && rises >= LeastChanges;

    private long Changes => rises + falls;

    private bool GoesBothWays => 10 * Math.Min(rises, falls) > Changes;

    /// <summary>Of every column. One that is lively in its first rows is followed no further.</summary>
    public static ColumnBehaviour[] Of(int[] channels, Func<int[], LazyMatrix> read, Work work)
    {
        var all = read(channels);
        var found = Follow(all.Take(Math.Min(all.Count, FirstRows)), work);
        int[] open = [.. Enumerable.Range(0, found.Length).Where(column => !found[column].IsLively)];
        if (open.Length > 0 && all.Count > FirstRows)
        {
            foreach (var (column, whole) in open.Zip(Follow(read([.. open.Select(at => channels[at])]), work)))
            {
                found[column] = whole;
            }
        }

        return found;
    }

    private static ColumnBehaviour[] Follow(LazyMatrix rows, Work work)
    {
        ColumnBehaviour[] columns = [.. Enumerable.Range(0, rows.Width).Select(_ => new ColumnBehaviour())];
        foreach (var block in rows.Until(work).ReadBlocks())
        {
            for (var column = 0; column < columns.Length; column++)
            {
                columns[column].Add(block.Span[column..], columns.Length);
            }
        }

        return columns;
    }

    private void Add(ReadOnlySpan<double> block, int stride)
    {
        for (var at = 0; at < block.Length; at += stride, rows++)
        {
            var value = block[at];
            if (!double.IsFinite(value))
            {
                continue;
            }

            numbers++;
            if (value == previous)
            {
                streak = 0;
                continue;
            }

            if (numbers > 1)
            {
                AddStep(value - previous);
            }

            (Minimum, Maximum, previous) = (Math.Min(Minimum, value), Math.Max(Maximum, value), value);
            IsWhole &= double.IsInteger(value);
            if (values.Count <= ManyValues)
            {
                values.Add(value);
            }
        }
    }

    private void AddStep(double step)
    {
        restless += ++streak > 2 ? 1 : 0;
        travel += Math.Abs(step);
        smallestStep = Math.Min(smallestStep, Math.Abs(step));
        var like = step == lastStep && Math.Abs(step) <= smallestStep ? 1 : 0;
        (rises, likeRises) = step > 0 ? (rises + 1, likeRises + like) : (rises, likeRises);
        (falls, likeFalls) = step < 0 ? (falls + 1, likeFalls + like) : (falls, likeFalls);
        (lastStep, smallestFall) = (step, step < 0 ? Math.Min(smallestFall, -step) : smallestFall);
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>A column that says when each row was taken, and what follows from it.</summary>
/// <param name="Rate">Null where the column only numbers the rows, or steps unevenly.</param>
internal sealed record TimeColumn(double? Rate)
{
    /// <summary>Fewer rows than this can rise evenly by chance.</summary>
    private const int LeastRows = 8;

    private static readonly string[] ClockWords =
    [
        "t", "date", "datetime", "sec", "secs", "seconds", "elapsed", "ms", "zeit", "temps", "tiempo", "millis",
        "micros", "clock",
    ];

    private static readonly string[] CounterWords =
        ["index", "idx", "sample", "samples", "row", "frame", "id", "n", "no", "record"];

    /// <summary>False where the values are only assumed to be seconds.</summary>
    public bool KnowsUnit { get; private init; }

    /// <summary>Whether it orders the rows by something else than time, such as a wavelength.</summary>
    public bool IsScale { get; private init; }

    /// <summary>When the first row was taken, if the column holds dates.</summary>
    public DateTime? Start { get; private init; }

    /// <summary>The rows that follow a jump in time.</summary>
    public IReadOnlyList<long> Pauses { get; private init; } = [];

    /// <summary>
    /// A column of numbers that mostly rises is time if its name or unit says so, if it counts from 1970, or if it
    /// rises in even steps or bursts where a clock is expected. Rising is not enough: rows sorted by a signal do that.
    /// </summary>
    /// <param name="column">The values.</param>
    /// <param name="behaviour">How they go.</param>
    /// <param name="name">The name in the file, or nothing.</param>
    /// <param name="unit">The unit in the file, or nothing.</param>
    /// <param name="isExpected">Whether an even rise is enough, for the column's place.</param>
    public static TimeColumn? Detect(
        LazyMatrix column, ColumnBehaviour behaviour, string name, string unit, bool isExpected)
    {
        // Infrared spectra are listed from the highest wavenumber down.
        bool FallsEvenly() => TimeSteps.Of(column.Scaled([-1])) is { AreEven: true, AreAveraged: false };
        if (isExpected && behaviour.IsMonotone && (new ColumnName(name).IsSpectral || FallsEvenly()))
        {
            return new(Rate: null) { IsScale = true };
        }

        if (!behaviour.MostlyRises)
        {
            return null;
        }

        // Here a digit is part of its word, since T1 is a thermometer and no clock.
        var whole = string.Concat(name.ToLowerInvariant().Select(c => char.IsLetterOrDigit(c) ? c : ' ')).Split(' ');
        var words = new ColumnName(name).Words;
        var isClock = UnitText.Seconds(unit) is not null || whole.Any(ClockWords.Contains)
            || words.Any(word => word.StartsWith("time", StringComparison.Ordinal));
        var isCounter = !isClock && whole.Any(CounterWords.Contains);
        var epochUnit = EpochUnit(behaviour);
        var mayBeUnnamed = column.Count >= LeastRows && (epochUnit is not null || (isExpected && behaviour.NeverFalls));
        if (!(isClock || isCounter || mayBeUnnamed) || TimeSteps.Of(column) is not { } steps)
        {
            return null;
        }

        // Whole numbers in bursts are as likely to number trials as to tell the time.
        var isSteady = steps is { AreEven: true, AreAveraged: false } || (steps.ComeInBursts && !behaviour.IsWhole);
        if (!(isClock || isCounter || isSteady || (epochUnit is not null && steps.AreEven)))
        {
            return null;
        }

        if (isCounter || (!isClock && epochUnit is null && steps.Typical == 1))
        {
            return new(Rate: null);
        }

        var isSerial = IsSerialDate(words, steps);
        var stated = UnitText.Seconds(unit) ?? UnitText.Seconds(words.LastOrDefault("")) ?? epochUnit
            ?? (isSerial ? TimeSpan.SecondsPerDay : null);
        var start = stated is null || !double.IsFinite(steps.First) ? (DateTime?)null
            : stated == epochUnit ? DateTime.UnixEpoch.AddMilliseconds(Math.Round(steps.First * stated.Value * 1000))
            : isSerial && stated == TimeSpan.SecondsPerDay ? DateTime.FromOADate(steps.First)
            : null;
        return From(column, steps, stated ?? 1) with { KnowsUnit = stated is not null, Start = start };
    }

    /// <summary>A column that stands alone, where times are expected.</summary>
    public static TimeColumn? Detect(LazyMatrix column, string name, Work work) =>
        Detect(column, ColumnBehaviour.Of([0], column.Columns, work)[0], name, unit: "", isExpected: true);

    /// <summary>A column of written dates or times, given in seconds, and its first cell.</summary>
    public static TimeColumn OfStamps(LazyMatrix seconds, string first)
    {
        var time = TimeSteps.Of(seconds) is { } steps ? From(seconds, steps, 1) : new(Rate: null);

        // Where day and month may be swapped, midnight can look like a pause.
        return time with
        {
            KnowsUnit = true,
            Start = Stamp.Moment(first),
            Pauses = Stamp.HasOpenOrder(first) ? [] : time.Pauses,
        };
    }

    private static TimeColumn From(LazyMatrix column, TimeSteps steps, double secondsPerUnit) =>
        steps.Rate(secondsPerUnit) is { } rate
            ? new(rate) { Pauses = steps.Pauses(column, secondsPerUnit) }
            : new(Rate: null);

    /// <summary>The unit in which all values, counted from 1970, fall between 1973 and 2096.</summary>
    private static double? EpochUnit(ColumnBehaviour values) =>
        ((double?[])[1, 1e-3, 1e-6, 1e-9])
            .FirstOrDefault(unit => values.Minimum * unit > 1e8 && values.Maximum * unit < 4e9);

    /// <summary>Days since 1900, told from seconds by the name or by a step that goes into five minutes.</summary>
    private static bool IsSerialDate(string[] words, TimeSteps steps) =>
        steps.First is > 25_569 and < 73_051
        && (words.Any(word => word.StartsWith("date", StringComparison.Ordinal))
            || (300 / 86400.0 / steps.Typical is > 0.9 and var count && Math.Abs(count - Math.Round(count)) < 0.01));
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>What the columns of a table or a matrix are, and the time that they keep.</summary>
/// <param name="Channels">Each with its kind and the rate.</param>
/// <param name="Clock">The first column of times that gives a rate.</param>
/// <param name="Notes">What the user should be told.</param>
internal sealed record TableColumns(Channel[] Channels, TimeColumn? Clock, string[] Notes)
{
    /// <summary>The share by which a device's clock may differ from its nominal rate, lost packets included.</summary>
    private const double RateSlack = 0.05;

    /// <param name="columns">Signals, unless they are text. A default name counts as no name.</param>
    /// <param name="all">Their values.</param>
    /// <param name="given">The user's rate, which overrides all.</param>
    /// <param name="work">The job.</param>
    /// <param name="stated">The rate that the file states apart from its columns.</param>
    /// <param name="stamps">For a column of text, the time that it holds, if any.</param>
    public static TableColumns Describe(
        IReadOnlyList<Channel> columns,
        LazyMatrix all,
        double? given,
        Work work,
        double? stated = null,
        Func<int, TimeColumn?>? stamps = null)
    {
        var behaviours = ColumnRules.Observe(columns, all.Columns, work);
        var (times, leading) = (new TimeColumn?[columns.Count], true);
        TimeColumn? clock = null;
        for (var index = 0; index < columns.Count && columns.Count > 1; index++)
        {
            // A ramp after a clock is more likely a signal, and so is a named one among signals.
            var name = columns[index].Name == Channel.DefaultName(index) ? "" : columns[index].Name;
            var isExpected = clock is null && (leading || (name.Length == 0 && index == columns.Count - 1));
            times[index] = behaviours[index] is { } behaviour
                ? TimeColumn.Detect(Quiet(all.Columns([index]), work), behaviour, name, columns[index].Unit, isExpected)
                : stamps?.Invoke(index);
            clock ??= times[index]?.Rate is null ? null : times[index];
            leading &= times[index] is not null || behaviours[index] is not { IsLively: true };
        }

        var (rate, note) = given is null ? Reconcile(clock, stated) : (given, null);
        Channel[] timed = [.. columns.Zip(times, (column, time) => new Channel(column)
        {
            Rate = rate,
            Kind = time is null ? column.Kind : ChannelKind.Time,
            Reason = time is not { Rate: null } ? null
                : time.IsScale ? "the scale of the rows, such as wavelengths"
                : "times or row numbers",
        })];
        string?[] notes =
        [
            note,
            clock?.Pauses is [var first, ..] pauses
                ? $"The times jump in {Wording.Count(pauses.Count, "place")}, first at row {first + 1}. "
                    + "Each jump ends a segment."
                : null,
        ];
        return new(ColumnRules.Judge(timed, behaviours, all.Columns, work), clock, [.. notes.OfType<string>()]);
    }

    /// <summary>The same rows, whose reading stops when the work is cancelled.</summary>
    public static LazyMatrix Quiet(LazyMatrix rows, Work work) =>
        rows.Until(new Work(cancellation: work.Cancellation));

    private static (double? Rate, string? Note) Reconcile(TimeColumn? clock, double? stated)
    {
        if (stated is not { } nominal)
        {
            return (clock?.Rate, null);
        }

        // A column of unknown unit may count rows, milliseconds or microseconds.
        bool Agrees(double rate) => Math.Abs((rate / nominal) - 1) <= RateSlack;
        return clock?.Rate is not { } measured || Agrees(measured)
            || (!clock.KnowsUnit && (measured == 1 || Agrees(1e3 * measured) || Agrees(1e6 * measured)))
            ? (nominal, $"The file states a rate of {Mention.Figure(nominal)} Hz (--rate overrides).")
            : (measured, $"The file states a rate of {Mention.Figure(nominal)} Hz, but its times give "
                + $"{Mention.Figure(measured)} Hz, which is used (--rate overrides).");
    }
}

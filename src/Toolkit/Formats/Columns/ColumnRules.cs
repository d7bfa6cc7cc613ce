namespace WaveletIca.Toolkit.Formats;

/// <summary>Finds the columns of numbers that are not signals, in files that do not say which those are.</summary>
internal static class ColumnRules
{
    /// <summary>A fit needs this many signals, so a rule that could be wrong does not leave fewer.</summary>
    private const int LeastSignals = 2;

    /// <summary>
    /// A device adds a few columns. Where more than this many stand still, that is the nature of the data, as in sparse
    /// spectra or the borders of images.
    /// </summary>
    private const int MostStill = 32;

    /// <summary>Rules that go by the name. The first that fits a column decides.</summary>
    private static readonly Rule[] ByName =
    [
        new("trigger or event codes", ChannelKind.Trigger,
            (column, _) => column.Name.IsTrigger),
        new("labels or codes", ChannelKind.Trigger,
            (column, _) => column.Name.IsLabel && column.Behaviour.IsWhole),
        new("the device's own records, such as a counter, battery or contact quality", ChannelKind.Auxiliary,
            (column, company) => column.Name.IsHousekeeping && company.NotHousekeeping >= LeastSignals),
        new("labels or codes", ChannelKind.Trigger,
            (column, _) => column.Name.HintsAtCodes && (column.Behaviour.Holds || column.IsNumbering)),
        new("motion sensors beside electrodes", ChannelKind.Auxiliary,
            (column, company) => column.Name.IsMotion && company.Electrodes >= LeastSignals),
        new("motion sensors beside other signals", ChannelKind.Auxiliary,
            (column, company) => column.Name.IsMotion && company.Unrelated >= LeastSignals),
        new("other inputs beside electrodes", ChannelKind.Auxiliary,
            (column, company) => column.Name.IsOtherSensor && company.Electrodes >= LeastSignals),
        new("a line for codes beside electrodes", ChannelKind.Auxiliary,
            (column, company) => column.Name.HintsAtCodes && !column.IsElectrode && company.Electrodes >= LeastSignals),
        new("axes of motion beside electrodes", ChannelKind.Auxiliary,
            (column, company) => column.Name.IsAxis && !column.IsElectrode && company.Electrodes >= LeastSignals),
        new("figures derived from the electrodes", ChannelKind.Auxiliary,
            (column, company) => column.Name.IsDerived && company.Electrodes >= LeastSignals),
    ];

    /// <summary>Rules that go by the values, for the columns that remain. A source in the mixture is exempt.</summary>
    private static readonly Rule[] ByBehaviour =
    [
        new("a counter", ChannelKind.Auxiliary,
            (column, company) => column.Behaviour.Counts && company.Lively > 0),
        new("a running count or a clock", ChannelKind.Auxiliary,
            (column, company) => column.Behaviour is { Climbs: true } or { Wraps: true }
                && company.Lively >= LeastSignals),
        new("whole numbers that seldom change, like codes or flags", ChannelKind.Trigger,
            (column, company) => column.StandsStill && column.Behaviour.IsWhole && company.Lively >= LeastSignals),
        new("values that stand still between updates", ChannelKind.Auxiliary,
            (column, company) => column.StandsStill && company.Lively >= LeastSignals),
        new("a few whole numbers, like classes or flags", ChannelKind.Trigger,
            (column, company) => column.IsNumbering && !column.Behaviour.IsConstant && company.Lively >= LeastSignals),
    ];

    private static readonly Rule MostlyEmpty = new("empty on most rows", ChannelKind.Auxiliary,
        (column, company) => column.Behaviour.IsMostlyEmpty && company.Filled >= LeastSignals);

    /// <summary>
    /// By the name alone, for the formats of laboratories, which add nothing to signals but triggers.
    /// </summary>
    public static ChannelKind KindOf(string name) =>
        new ColumnName(name).IsTrigger ? ChannelKind.Trigger : ChannelKind.Signal;

    /// <summary>The channels again, with a new kind and a reason for each signal that is none.</summary>
    /// <param name="channels">Those of other kinds, and those of a stated sensor type, stay as they are.</param>
    /// <param name="read">Gives the values of channels that have one length.</param>
    /// <param name="work">The job.</param>
    public static Channel[] Judge(IReadOnlyList<Channel> channels, Func<int[], LazyMatrix> read, Work work) =>
        Judge(channels, Observe(channels, read, work), read, work);

    /// <summary>The same, where <see cref="Observe"/> has been called already.</summary>
    public static Channel[] Judge(
        IReadOnlyList<Channel> channels, ColumnBehaviour?[] behaviours, Func<int[], LazyMatrix> read, Work work)
    {
        Channel[] judged = [.. channels];
        List<Column> open = [.. channels.Index()
            .Where(entry => entry.Item.Kind == ChannelKind.Signal && behaviours[entry.Index] is not null)
            .Select(entry => new Column(entry.Index, entry.Item, new(entry.Item.Name), behaviours[entry.Index]!))];

        List<(Column Column, Rule Rule)> Find(params Rule[] rules)
        {
            var company = new Company(open);
            return [.. from column in open
                       where column.Channel.Sensor == SensorType.Unknown
                       from rule in rules.Where(rule => rule.Fits(column, company)).Take(1)
                       select (column, rule)];
        }

        void LeaveOut(IEnumerable<(Column Column, Rule Rule)> found)
        {
            foreach (var (column, rule) in found)
            {
                judged[column.Index] = new(column.Channel)
                {
                    Kind = rule.Kind,
                    Reason = rule.Reason,
                    IsUnmixed = ByBehaviour.Contains(rule),
                };
            }

            open.RemoveAll(column => judged[column.Index].Kind != ChannelKind.Signal);
        }

        bool IsSource(Column column) => SharedSteps.IsMixedInto(
            column.Index,
            [.. open.Where(other => other.Behaviour.IsLively && other.Channel.SampleCount == column.Channel.SampleCount)
                .Select(other => other.Index)],
            read,
            work);

        LeaveOut(Find([.. ByName, MostlyEmpty]));
        if (Find(ByBehaviour) is { Count: <= MostStill } still)
        {
            LeaveOut(still.FindAll(found => !IsSource(found.Column)));
        }

        return judged;
    }

    /// <summary>How each signal of numbers behaves. Null for other channels.</summary>
    public static ColumnBehaviour?[] Observe(IReadOnlyList<Channel> channels, Func<int[], LazyMatrix> read, Work work)
    {
        var behaviours = new ColumnBehaviour?[channels.Count];
        foreach (var group in Enumerable.Range(0, channels.Count)
            .Where(index => channels[index] is { Kind: ChannelKind.Signal, HasNumbers: true })
            .GroupBy(index => channels[index].SampleCount))
        {
            foreach (var (index, behaviour) in group.Zip(ColumnBehaviour.Of([.. group], read, work)))
            {
                behaviours[index] = behaviour;
            }
        }

        return behaviours;
    }

    /// <param name="Reason">What the user is told.</param>
    /// <param name="Kind">What a column that fits becomes.</param>
    /// <param name="Fits">The test.</param>
    private sealed record Rule(string Reason, ChannelKind Kind, Func<Column, Company, bool> Fits);

    private sealed record Column(int Index, Channel Channel, ColumnName Name, ColumnBehaviour Behaviour)
    {
        /// <summary>A motion sensor that is still here is among its like, each of which keeps its own pace.</summary>
        public bool StandsStill => Behaviour is { Holds: true, Creeps: false, IsBipolar: false } && !Name.IsMotion;

        /// <summary>Classes are numbered from 0 or 1.</summary>
        public bool IsNumbering => Behaviour is { IsWhole: true, HasFewValues: true, Minimum: 0 or 1 };

        public bool IsElectrode => IsMain && (Name.IsElectrode || Units.Factor(Channel.Unit, "uV") is 1 or 1000);

        /// <summary>Its name does not make it an extra.</summary>
        public bool IsMain =>
            Name is { IsHousekeeping: false, IsMotion: false, IsOtherSensor: false, IsDerived: false };
    }

    /// <summary>How many columns of each sort stand together.</summary>
    private sealed class Company(List<Column> columns)
    {
        public int Electrodes { get; } = columns.Count(column => column.IsElectrode);

        /// <summary>Measurements that have nothing to do with motion.</summary>
        public int Unrelated { get; } =
            columns.Count(column => column is { IsMain: true, Behaviour.IsLively: true, Name.GoesWithMotion: false });

        public int NotHousekeeping { get; } = columns.Count(column => !column.Name.IsHousekeeping);

        public int Filled { get; } = columns.Count(column => !column.Behaviour.IsMostlyEmpty);

        public int Lively { get; } = columns.Count(column => column.Behaviour.IsLively);
    }
}

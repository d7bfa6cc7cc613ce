namespace WaveletIca.Toolkit.Recordings;

/// <summary>Picks the channels to work on, and says which were left out.</summary>
internal static class ChannelChoice
{
    private static readonly SensorType[] BrainSensors =
        [SensorType.Eeg, SensorType.Intracranial, SensorType.Magnetometer, SensorType.Gradiometer];

    /// <summary>
    /// The channels named, or else the good signals of the commonest rate; less those excluded. Each entry is a name, a
    /// number from 1, a range such as "2-6" or "F3-F4", or several of these with commas between.
    /// </summary>
    public static int[] Choose(
        Recording recording, IReadOnlyList<string>? include, IReadOnlyList<string>? exclude, Work work)
    {
        var channels = recording.Channels;
        var excluded = Resolve(recording, exclude ?? []);
        var chosen = (include is null ? Enumerable.Range(0, channels.Count) : Resolve(recording, include))
            .Except(excluded).ToArray();
        if (include is null)
        {
            chosen = CommonestRate(recording, Fittable(recording, chosen, work), work);
        }

        if (chosen.Length == 0)
        {
            throw excluded.Length > 0 || include is not null
                ? new ArgumentException("The choice of channels leaves none.")
                : new RecordingException(
                    $"{recording.Name} has no signals to fit, only times, text, triggers or bad channels. "
                    + "--channels picks columns by hand.");
        }

        CheckUsable(recording, chosen);
        return chosen;
    }

    public static void CheckUsable(Recording recording, int[] chosen)
    {
        var first = recording.Channels[chosen[0]];
        foreach (var index in chosen)
        {
            if (recording.DescribeWord(index) is { } problem)
            {
                throw new RecordingException(problem);
            }

            var channel = recording.Channels[index];
            if (channel.SampleCount != first.SampleCount)
            {
                throw new RecordingException(
                    $"{Mention.Quote(first.Name)} is sampled at {Mention.Figure(first.Rate ?? 0)} Hz and "
                    + $"{Mention.Quote(channel.Name)} at {Mention.Figure(channel.Rate ?? 0)} Hz. "
                    + "Use channels of one rate.");
            }
        }
    }

    /// <summary>The names, made unique: the second "Fz" is "Fz#2".</summary>
    public static string[] UniqueNames(Recording recording)
    {
        var taken = new HashSet<string>();
        return [.. recording.Channels.Select(channel =>
        {
            var name = channel.Name;
            for (var copy = 2; !taken.Add(name); copy++)
            {
                name = $"{channel.Name}#{copy}";
            }

            return name;
        })];
    }

    /// <summary>The exact name, or else the only one that differs by case or apostrophes. Else -1.</summary>
    public static int IndexOf(string[] names, string name)
    {
        bool Alike(string other) => other.Trim('\'').Equals(name.Trim('\''), StringComparison.OrdinalIgnoreCase);
        var exact = Array.IndexOf(names, name);
        return exact < 0 && names.Count(Alike) == 1 ? Array.FindIndex(names, Alike) : exact;
    }

    public static int[] Resolve(Recording recording, IReadOnlyList<string> entries)
    {
        var names = UniqueNames(recording);

        int Find(string item) =>
            IndexOf(names, item.Trim()) is >= 0 and var index ? index
            : int.TryParse(item, out var number) && number >= 1 && number <= names.Length ? number - 1
            : -1;

        IEnumerable<int> Expand(string item)
        {
            if (Find(item) is >= 0 and var index)
            {
                return [index];
            }

            if (item.Contains(','))
            {
                return item.Split(',', StringSplitOptions.RemoveEmptyEntries).SelectMany(Expand);
            }

            for (var dash = item.IndexOf('-'); dash >= 0; dash = item.IndexOf('-', dash + 1))
            {
                if (Find(item[..dash]) is >= 0 and var from && Find(item[(dash + 1)..]) is var to && to >= from)
                {
                    return Enumerable.Range(from, to - from + 1);
                }
            }

            throw new ArgumentException(
                $"{recording.Name} has no channel {Mention.Quote(item)}. Give a number from 1 to {names.Length}, "
                + $"a range, or a name: {Mention.Names(names)}.");
        }

        return [.. entries.SelectMany(Expand).Distinct()];
    }

    /// <summary>The candidates that nothing speaks against. The others are noted, each reason once.</summary>
    private static int[] Fittable(Recording recording, int[] candidates, Work work)
    {
        var sensors = MainSensors([.. candidates.Select(index => recording.Channels[index])
            .Where(channel => channel is { Kind: ChannelKind.Signal, IsBad: false })
            .Select(channel => channel.Sensor)]);
        var byReason = candidates.ToLookup(index => ReasonToLeaveOut(recording.Channels[index], sensors));
        foreach (var group in byReason.Where(group => group.Key is not null))
        {
            work.Note($"Left out {Mention.Names(recording, group)}: {group.Key}.");
        }

        return [.. byReason[null]];
    }

    /// <summary>
    /// The sensors that a recording is about: those of the brain, or failing them the commonest type, as in an ECG.
    /// Signals of no stated type go with either.
    /// </summary>
    private static SensorType[] MainSensors(SensorType[] present) =>
        present.Intersect(BrainSensors).Any()
            ? [SensorType.Unknown, .. BrainSensors]
            : [SensorType.Unknown, .. present.CountBy(type => type).OrderByDescending(pair => pair.Value)
                .Take(1).Select(pair => pair.Key)];

    private static string? ReasonToLeaveOut(Channel channel, SensorType[] mainSensors)
    {
        var reason = channel switch
        {
            { Kind: not ChannelKind.Signal, Reason: { } judged } => judged,
            { Kind: ChannelKind.Time, Rate: { } hertz } => $"time, at {Mention.Figure(hertz)} Hz",
            { Kind: ChannelKind.Time } => "times or row numbers",
            { Kind: ChannelKind.Text } => "text or empty, not numbers",
            { Kind: ChannelKind.Trigger } => "trigger or event codes",
            { Kind: ChannelKind.Auxiliary } => "not a measured signal",
            { IsBad: true } => "marked as bad",
            _ when !mainSensors.Contains(channel.Sensor) => $"of type {Mention.Sensor(channel.Sensor)}",
            _ => null,
        };
        return reason is null || channel.Kind == ChannelKind.Text ? reason : $"{reason} (--channels overrides)";
    }

    /// <summary>A tie goes to the higher rate.</summary>
    private static int[] CommonestRate(Recording recording, int[] signals, Work work)
    {
        if (signals.All(index => recording.Channels[index].SampleCount == recording.Channels[signals[0]].SampleCount))
        {
            return signals;
        }

        int[] commonest = [.. signals.GroupBy(index => recording.Channels[index].SampleCount)
            .OrderByDescending(group => group.Count()).ThenByDescending(group => group.Key).First()];
        work.Note(
            $"Left out {Mention.Names(recording, signals.Except(commonest))}: not at the commonest rate, "
            + $"{Mention.Figure(recording.Channels[commonest[0]].Rate ?? 0)} Hz.");
        return commonest;
    }
}

namespace WaveletIca.Toolkit.Recordings;

/// <summary>Runs that follow each other in time, as one recording of the channels that all of them have.</summary>
internal sealed class RunsRecording : Recording
{
    /// <summary>
    /// The relative difference up to which two rates are one. Headers round them to about six digits.
    /// </summary>
    private const double RateSlack = 1e-5;

    private readonly Recording[] runs;

    /// <summary>For each channel, its index in each run.</summary>
    private readonly int[][] origins;

    /// <summary>Takes over the runs, and closes them with itself.</summary>
    public RunsRecording(Recording[] runs)
        : base("the input", runs[0].Format, runs[0].Options)
    {
        this.runs = runs;
        Inputs = [.. runs.SelectMany(run => run.Inputs)];
        HasNames = runs[0].HasNames;
        LineFrequency = runs.Select(run => run.LineFrequency).FirstOrDefault(hertz => hertz is not null);
        NoteList.AddRange(runs.SelectMany(run => run.Notes).Distinct());
        var places = Array.ConvertAll(runs, Locate);
        origins = [.. runs[0].Channels.Select((_, channel) => Array.ConvertAll(places, place => place[channel]))
            .Where(origin => !origin.Contains(-1))];
        Channels = [.. origins.Select(Merge)];
        CheckShared();
        JoinTimes();
    }

    public IReadOnlyList<Recording> Runs => runs;

    internal override LazyMatrix ReadRows(int[] channels) =>
        LazyMatrix.Stack([.. runs.Select((run, index) =>
            run.ReadRows(In(index, channels)).Scaled([.. channels.Select(channel => Factor(index, channel))]))]);

    internal override bool MayHaveGaps(int[] channels) =>
        runs.Where((run, index) => run.MayHaveGaps(In(index, channels))).Any();

    internal override string? DescribeWord(int channel) =>
        runs.Select((run, index) => run.DescribeWord(origins[channel][index])).FirstOrDefault(text => text is not null);

    internal override string DescribeGap(int channel, long row)
    {
        var run = 0;
        for (; row >= Part(run, channel).SampleCount; run++)
        {
            row -= Part(run, channel).SampleCount;
        }

        return runs[run].DescribeGap(origins[channel][run], row);
    }

    private protected override void Close() => Array.ForEach(runs, run => run.Dispose());

    private static int[] SignalsOf(Recording run) =>
        [.. Enumerable.Range(0, run.Channels.Count).Where(index => run.Channels[index].Kind == ChannelKind.Signal)];

    private static string RateOf(Channel channel) =>
        channel.Rate is { } rate ? $"at {Mention.Figure(rate)} Hz" : "at no stated rate";

    private Channel Part(int run, int channel) => runs[run].Channels[origins[channel][run]];

    private int[] In(int run, int[] channels) => [.. channels.Select(channel => origins[channel][run])];

    private double Factor(int run, int channel) => Units.Factor(Part(run, channel).Unit, Channels[channel].Unit) ?? 1;

    /// <summary>
    /// Where each of the first run's channels is in a run, or -1. Without names, signals go by order.
    /// </summary>
    private int[] Locate(Recording run)
    {
        var (wanted, names) = (ChannelChoice.UniqueNames(runs[0]), ChannelChoice.UniqueNames(run));
        if (run == runs[0] || (run.HasNames && runs[0].HasNames))
        {
            return [.. wanted.Select(name => ChannelChoice.IndexOf(names, name))];
        }

        var (first, signals) = (SignalsOf(runs[0]), SignalsOf(run));
        if (first.Length != signals.Length)
        {
            throw new RecordingException(
                $"{runs[0].Name} has {Wording.Count(first.Length, "signal")} and {run.Name} has {signals.Length}, "
                + "with no names to match them by. Name the channels in both files.");
        }

        NoteList.Add($"The channels of {run.Name} are matched by position, since their names cannot be compared.");
        return [.. wanted.Select((_, index) => Array.IndexOf(first, index) is >= 0 and var at ? signals[at] : -1)];
    }

    /// <summary>A channel that is bad, or no signal, in any run is so in all.</summary>
    private Channel Merge(int[] origin)
    {
        Channel[] parts = [.. runs.Select((run, index) => run.Channels[origin[index]])];
        var unit = parts.FirstOrDefault(part => part.Unit.Length > 0)?.Unit ?? "";
        foreach (var (run, part) in runs.Zip(parts).Where(_ => parts.All(part => part.Kind == ChannelKind.Signal)))
        {
            if (part.Rate != parts[0].Rate && !(Math.Abs((part.Rate / parts[0].Rate ?? 0) - 1) <= RateSlack))
            {
                throw new RecordingException(
                    $"{runs[0].Name} has {Mention.Quote(part.Name)} {RateOf(parts[0])}, and {run.Name} has it "
                    + $"{RateOf(part)}. Runs need one rate: resample them, or give --rate where none is stated.");
            }

            if (part.Unit.Length > 0 && Units.Factor(part.Unit, unit) is null)
            {
                throw new RecordingException(
                    $"{run.Name} has {Mention.Quote(part.Name)} in {Mention.Quote(part.Unit)}, and another run has it "
                    + $"in {Mention.Quote(unit)}. Convert the runs to one unit.");
            }

            var unstated = $"{run.Name} states no unit, so it is taken to be that of the other runs.";
            NoteList.AddRange(
                part.Unit.Length == 0 && unit.Length > 0 && !NoteList.Contains(unstated) ? [unstated] : []);
        }

        return new(Array.Find(parts, part => part.Kind != ChannelKind.Signal) ?? parts[0])
        {
            Name = parts[0].Name,
            Unit = unit,
            Rate = parts[0].Rate,
            SampleCount = parts.Sum(part => part.SampleCount),
            Sensor = parts.Select(part => part.Sensor).FirstOrDefault(sensor => sensor != SensorType.Unknown),
            Position = parts.Select(part => part.Position).FirstOrDefault(position => position is not null),
            IsBad = parts.Any(part => part.IsBad),
            HasNumbers = parts.All(part => part.HasNumbers),
        };
    }

    private void CheckShared()
    {
        string[] unshared = [.. runs.SelectMany((run, index) => SignalsOf(run)
            .Except(origins.Select(origin => origin[index])).Select(channel => run.Channels[channel].Name)).Distinct()];
        if (unshared.Length > 0 && SignalsOf(this).Length < 2)
        {
            throw new RecordingException(
                $"The runs share too few channels: not all have {Mention.Names(unshared)}. Give them the same names.");
        }

        if (Channels.Count == 0)
        {
            throw new RecordingException("The runs have no channel in common. Give their channels the same names.");
        }

        NoteList.AddRange(unshared.Length > 0 ? [$"Left out {Mention.Names(unshared)}: not in every run."] : []);
    }

    private void JoinTimes()
    {
        var fastest = Enumerable.Range(0, Channels.Count).MaxBy(channel => Channels[channel].SampleCount);
        var (breaks, events, rows) = (new List<long>(), new List<RecordingEvent>(), 0L);
        foreach (var (index, run) in runs.Index())
        {
            var part = Part(index, fastest);
            var (offset, length) = (rows / part.Rate ?? 0, part.SampleCount / part.Rate ?? 0);
            breaks.AddRange(run.SegmentStartsOf(part).Prepend(0).Select(row => rows + row));

            // An event that overhangs its run must not reach into the next.
            events.AddRange(
                from mark in run.Events
                let start = Math.Max(0, mark.Onset)
                let end = Math.Min(length, mark.Onset + mark.Duration)
                where end >= start
                select mark with { Onset = offset + start, Duration = end - start });
            rows += part.SampleCount;
        }

        (StartTime, Events, Breaks) = (runs[0].StartTime, events, breaks);
    }
}

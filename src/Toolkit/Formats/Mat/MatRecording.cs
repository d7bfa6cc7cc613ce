namespace WaveletIca.Toolkit.Formats;

/// <summary>The signals of a MAT-file, with the rate, names, units and events that stand beside them.</summary>
internal sealed class MatRecording : Recording
{
    private static readonly string[] RateNames =
    [
        "fs", "sr", "srate", "sfreq", "fsample", "fsamp", "rate", "samplerate", "samplingrate", "samprate",
        "samplefrequency", "samplingfrequency", "samplingfreq", "fshz",
    ];

    private static readonly string[] LabelNames =
    [
        "label", "labels", "names", "channels", "chnames", "channames", "channelnames", "chanlabels", "channellabels",
        "clab",
    ];

    private static readonly string[] TimeNames = ["t", "time", "tsec", "seconds"];

    private readonly MatFile file;
    private readonly MatChoice choice;
    private readonly LazyMatrix[] parts;
    private readonly LazyMatrix all;

    /// <summary>Whether time runs along the shorter side.</summary>
    private readonly bool isShort;

    public MatRecording(RecordingInput input, MatFile file)
        : base(input.Name, RecordingFormat.Mat, input.Options)
    {
        this.file = file;
        var leaves = MatLeaf.All(file);
        choice = MatChoice.Of(Name, leaves, Options.Variable);
        var first = choice.Parts[0];
        isShort = Options.Transpose || (choice.Parts.Length == 1 && NamesLongerSide(first, leaves));
        var widths = choice.Parts.Select(part => part.Value.Count / part.Value.Shape[IsTimeFirst(part) ? 0 : 1]);
        Limits.CheckChannels(Name, choice.AreTrials ? widths.First() : widths.Sum(), canTranspose: false);
        parts = [.. choice.Parts.Select(part => ((MatNumbers)part.Value).AsRows(IsTimeFirst(part)))];
        all = choice.AreTrials ? LazyMatrix.Stack(parts) : LazyMatrix.Join(parts);
        string[]? Texts(params string[] names) =>
            first.Beside(leaves, names, value => value.Lines?.Length == all.Width).FirstOrDefault()?.Value.Lines;

        var (names, units) = (Texts(LabelNames) ?? NamesOfVariables(), Texts("units"));
        HasNames = names is not null;
        names ??= [.. Enumerable.Range(0, all.Width).Select(Channel.DefaultName)];
        var table = TableColumns.Describe(
            [.. names.Select((name, index) =>
                new Channel(name, ChannelKind.Signal, all.Count, null, units?[index] ?? ""))],
            all,
            Options.Rate ?? StatedRate(leaves),
            input.Work);
        var rate = table.Channels[0].Rate ?? RateOfTimes(leaves, input.Work);
        Channels = [.. table.Channels.Select(channel => new Channel(channel) { Rate = rate })];
        NoteList.AddRange(choice.AreTrials ? [] : table.Notes);
        long start = 0;
        Breaks = choice.AreTrials
            ? [.. parts.SkipLast(1).Select(part => start += part.Count)]
            : table.Clock?.Pauses ?? [];
        Events = MatKind.EventsOf(
            first.Beside(leaves, ["events"], value => value is MatStruct).FirstOrDefault()?.Value);
        if (Options.Variable is null && file.Variables.Values is not [MatNumbers])
        {
            var read = choice.AreTrials
                ? [Mention.Printable(first.Scope + first.Field)]
                : choice.Parts.Select(part => $"{part}");
            NoteList.Add($"Read {Wording.List([.. read])} as the signals (--variable overrides).");
        }
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);

    /// <summary>The signals keep their place and shape, and every other variable stays.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != Format)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        var changed = all.Replace(channels, values);
        var changes = new Dictionary<MatValue, MatValue>(ReferenceEqualityComparer.Instance);
        var (row, column) = (0L, 0);
        foreach (var (part, old) in choice.Parts.Zip(parts))
        {
            var (top, numbers) = (row, (MatNumbers)part.Value);
            int[] columns = [.. Enumerable.Range(column, old.Width)];
            (row, column) = choice.AreTrials ? (row + old.Count, 0) : (0, column + old.Width);
            if (!columns.Intersect(channels).Any())
            {
                continue;
            }

            if (numbers.Class > MatClass.Single)
            {
                to.Work.Note($"{Mention.Printable(part.Field)} held integers, and is written as double.");
            }

            var rows = new LazyMatrix(all.Width, old.Count, (start, block) => changed.Read(top + start, block));
            changes[numbers] = new MatSignals(
                numbers.Shape, rows.Columns(columns), IsTimeFirst(part), numbers.Class == MatClass.Single);
        }

        MatWriter.Write(to.Create(), (MatStruct)MatLeaf.Exchange(file.Variables, changes), file, to.Work);
    }

    private protected override void Close() => file.Dispose();

    /// <summary>Labels of samples, as of classes, repeat. Names of channels do not.</summary>
    private static bool NamesLongerSide(MatLeaf matrix, List<MatLeaf> leaves)
    {
        bool Names(long count) => matrix.Beside(leaves, LabelNames, value =>
            value.Lines is { } lines && lines.Length == count && lines.Distinct().Count() == count) is not [];
        return Names(matrix.Length) && !Names(matrix.Value.Count / matrix.Length);
    }

    private bool IsTimeFirst(MatLeaf part) =>
        !choice.AreTrials && (part.Value.Shape[0] >= part.Value.Shape[1]) != isShort;

    private string[]? NamesOfVariables() =>
        choice.AreTrials || parts.Length == 1 ? null :
        [
            .. choice.Parts.Zip(parts).SelectMany(part => Enumerable.Range(1, part.Second.Width).Select(number =>
                part.First.Field + part.First.Indices + (part.Second.Width == 1 ? "" : $".{number}"))),
        ];

    private double? StatedRate(List<MatLeaf> leaves)
    {
        var rates = choice.Parts[0].Beside(leaves, RateNames, value => LabSignals.IsRate(value.Number));
        if (rates.DistinctBy(rate => rate.Value.Number).Count() > 1)
        {
            NoteList.Add($"{Mention.Names(rates.Select(rate => rate.Path))} give different rates. Give --rate HZ.");
            return null;
        }

        return rates.FirstOrDefault()?.Value.Number;
    }

    private double? RateOfTimes(List<MatLeaf> leaves, Work work) =>
        choice.Parts[0].Beside(leaves, TimeNames, value => value is MatNumbers && value.Count == parts[0].Count)
            is [{ IsVector: true, Value: MatNumbers times } leaf, ..]
            ? TimeColumn.Detect(times.AsRows(times.Shape[0] > 1), leaf.Field, work)?.Rate
            : null;
}

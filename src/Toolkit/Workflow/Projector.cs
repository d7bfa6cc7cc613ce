namespace WaveletIca.Toolkit.Workflow;

/// <summary>A model laid over a recording: its sources, or its channels less some of them, block by block.</summary>
/// <param name="recording">The recording.</param>
/// <param name="channels">For each of the model's channels, its index in the recording.</param>
/// <param name="model">The model, in the recording's units.</param>
internal sealed class Projector(Recording recording, int[] channels, IcaModel model)
{
    public Recording Recording => recording;

    public int[] Channels => channels;

    public IcaModel Model => model;

    public double? Rate => recording.Channels[channels[0]].Rate ?? model.Preparation?.Rate;

    public LazyMatrix Raw { get; } = recording.ReadRows(channels);

    /// <summary>Finds the model's channels by name, or by position where either side has no names of its own.</summary>
    public static Projector Match(Recording recording, IcaModel model, Work work)
    {
        var names = ChannelChoice.UniqueNames(recording);
        int[] channels = [.. model.ChannelNames.Select(name => ChannelChoice.IndexOf(names, name))];
        var modelHasNames = !model.ChannelNames.All(
            name => name is ['c', 'h', .. var rest] && int.TryParse(rest, out _));
        var found = channels.All(index => index >= 0 && (modelHasNames || recording.Channels[index].HasNumbers))
            && channels.Distinct().Count() == channels.Length;
        int[] signals = [.. Enumerable.Range(0, names.Length)
            .Where(i => recording.Channels[i].Kind == ChannelKind.Signal)];

        // A model may have been fitted to columns that are now judged to be no signals, such as a label.
        int[] numeric = [.. Enumerable.Range(0, names.Length)
            .Where(i => recording.Channels[i] is
                { Kind: ChannelKind.Signal } or { Kind: not ChannelKind.Time, Reason: not null })];
        signals = !found && !modelHasNames && numeric.Length == channels.Length ? numeric : signals;

        // Made-up names are positions in a file, which shift when only one of two files has a time column.
        var shifted = found && !modelHasNames && !recording.HasNames && channels.Except(signals).Any();
        if ((shifted || (!found && !(modelHasNames && recording.HasNames))) && signals.Length == channels.Length)
        {
            work.Note("The channels are matched to the model's by position, since their names cannot be compared.");
            channels = signals;
        }
        else if (!found)
        {
            var missing = model.ChannelNames.Where((_, i) => channels[i] < 0 || Array.IndexOf(channels, channels[i]) < i
                || !recording.Channels[channels[i]].HasNumbers);
            throw new RecordingException(
                $"{recording.Name} lacks channels that the model needs: {Mention.Names(missing)}. "
                + $"It has {Mention.Names(names)}. Rename them, or fit a model to the channels that both have.");
        }
        else if (!modelHasNames && !recording.HasNames && signals.Except(channels).Any())
        {
            work.Note($"With no names to go by, only {Mention.Names(recording, channels)} are taken as the model's.");
        }

        ChannelChoice.CheckUsable(recording, channels);
        Gaps.Refuse(recording, channels, work);
        return new(recording, channels, InUnitsOf(recording, channels, model, work));
    }

    /// <summary>The sources of the model's channels: those of the recording, or a filtered copy.</summary>
    public LazyMatrix Sources(LazyMatrix rows, bool isFiltered = false)
    {
        var centred = isFiltered ? model.WithMean(new double[model.ChannelCount]) : model;
        return Map(rows, model.ComponentCount, centred.Transform);
    }

    /// <summary>
    /// Values with a row for each of the recording's, less its bad spans and gaps, and high-passed a segment at a time
    /// if a cutoff in hertz is given.
    /// </summary>
    public FilteredRows Filtered(LazyMatrix rows, double? cutoff, Work work)
    {
        var choice = RowChoice.Of(recording, rows.Count, Rate, new());
        if (choice.Subset.Count == 0)
        {
            choice = RowChoice.Of(recording, rows.Count, Rate, new() { FitBadSpans = true });
        }

        choice = choice.Whole(rows, work);
        choice = cutoff is null ? choice : choice.WithoutGlitches(Raw, work);
        return FilteredRows.Of(rows, choice.Subset, choice.Cuts, FilteredRows.Ratio(cutoff, Rate), work);
    }

    /// <summary>The recording's channels, or other rows of them, less some components.</summary>
    public LazyMatrix Without(int[] components, LazyMatrix? rows = null) =>
        components.Length == 0
            ? rows ?? Raw
            : Map(rows ?? Raw, model.ChannelCount, block => model.Remove(block, components));

    /// <summary>A channel whose unit is unstated on either side is taken as it is.</summary>
    private static IcaModel InUnitsOf(Recording recording, int[] channels, IcaModel model, Work work)
    {
        if (model.ChannelUnits is not { } fitted)
        {
            return model;
        }

        string[] units = [.. channels.Zip(fitted, (index, unit) =>
            recording.Channels[index].Unit is { Length: > 0 } stated ? stated : unit)];
        double[] factors = [.. fitted.Zip(units, (from, to) => Units.Factor(from, to) ?? 1)];
        foreach (var group in Enumerable.Range(0, channels.Length).Where(i => fitted[i].Length > 0)
            .GroupBy(i => (From: fitted[i], To: units[i]), i => channels[i]))
        {
            var (from, to) = group.Key;
            var difference = $"{recording.Name} has {Mention.Names(recording, group)} in {Mention.Quote(to)}, and the "
                + $"model was fitted in {Mention.Quote(from)}";
            switch (Units.Factor(from, to))
            {
                case null when Units.IsKnown(from) && Units.IsKnown(to):
                    throw new RecordingException($"{difference}: they measure different things. Fit a new model.");
                case null:
                    work.Warn($"{difference}. These cannot be converted, so the result is right only if they are one.");
                    break;
                case not 1:
                    work.Note($"{difference}: converted.");
                    break;
            }
        }

        return model.WithUnits(units, factors);
    }

    /// <summary>A row with any value missing has no sources, so all of it becomes a gap.</summary>
    private LazyMatrix Map(LazyMatrix rows, int width, Func<double[,], double[,]> map) =>
        rows.Map(width, (input, output) =>
        {
            var block = new double[input.Length / rows.Width, rows.Width];
            input.CopyTo(LazyMatrix.Entries(block));
            LazyMatrix.Entries(map(block)).CopyTo(output);
            for (var row = 0; recording.Options.SkipMissing && row < block.GetLength(0); row++)
            {
                if (!Gaps.IsWhole(input.Slice(row * rows.Width, rows.Width)))
                {
                    output.Slice(row * width, width).Fill(double.NaN);
                }
            }
        });
}

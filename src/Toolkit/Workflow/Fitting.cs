namespace WaveletIca.Toolkit.Workflow;

/// <summary>From an open recording to a model: chooses channels and rows, filters, and fits.</summary>
internal sealed class Fitting : IDisposable
{
    /// <summary>A table wider than it is long, with no more rows than this, is on its side.</summary>
    private const int FewestRows = 4;

    /// <summary>With n rows for k components, about √(k / n) of each is the others: below this, a third.</summary>
    private const int RowsPerComponent = 10;

    private readonly Recording recording;
    private readonly SeparationOptions options;
    private readonly Work work;
    private readonly int[] channels;
    private readonly LazyMatrix raw;
    private readonly FilteredRows filtered;

    public Fitting(Recording recording, SeparationOptions options, Work work)
    {
        options.Check();
        (this.recording, this.options, this.work) = (recording, options, work);
        channels = ChannelChoice.Choose(recording, options.Channels, options.ExcludeChannels, work);
        raw = recording.ReadRows(channels);
        var wanted = options.Fit.Components ?? (options.Fit.VarianceShare is null ? raw.Width : 1);
        if (raw.Count < raw.Width && raw.Count <= Math.Max(FewestRows, wanted))
        {
            throw new RecordingException(
                $"{recording.Name} has {Wording.Count(raw.Count, "row")} for {raw.Width} channels: too few rows. "
                + "If each row is a channel, pass --transpose; if not, ask for a few --components.");
        }

        filtered = ChooseRows();
    }

    public int ChannelCount => channels.Length;

    public double? Rate => recording.Channels[channels[0]].Rate;

    /// <summary>The channels as the fit saw them, a row for each of the recording's.</summary>
    public LazyMatrix Seen => options.HighPass is null ? raw : filtered.InPlace;

    /// <summary>The time that the last fit took, without reading or filtering.</summary>
    public FitTimes? Elapsed { get; private set; }

    /// <summary>The chosen rows as they were recorded.</summary>
    private LazyMatrix Unfiltered => filtered.Subset.Gather(raw);

    /// <summary>The model's channels in the recording.</summary>
    public Projector Project(IcaModel model) => new(recording, channels, model);

    public IcaModel Fit()
    {
        var within = WithinAmplitude(filtered.Gathered);
        var rows = within.Gather(filtered.Gathered);
        var names = ChannelChoice.UniqueNames(recording);
        string[] units = [.. channels.Select(index => recording.Channels[index].Unit)];
        var settings = options.Fit with
        {
            ChannelNames = [.. channels.Select(index => names[index])],
            ChannelUnits = options.Fit.ChannelUnits ?? (units.Any(unit => unit.Length > 0) ? units : null),
            SegmentStarts = within.SegmentStarts(filtered.SegmentStarts),
            RoundingVariance = options.HighPass is null
                ? null
                : Array.ConvertAll(Sample(Unfiltered), Core.Rounding.variance),
        };
        using var spool = new Spool();
        var held = rows.Count * rows.Width * sizeof(double) <= Spool.MemoryBudget ? rows.Until(work).ToArray() : null;
        if (held is null && rows.Count < raw.Count)
        {
            rows = spool.Hold(rows, work);
        }

        if (options.HighPass is null)
        {
            Drift.CheckBeforeFit(rows, Rate, work);
        }

        if (options.Fit.VarianceShare is null)
        {
            CheckRowCount(rows.Count, Math.Min(options.Fit.Components ?? rows.Width, rows.Width));
        }

        Elapsed = new FitTimes(work.Progress);
        var model = held is null
            ? Ica.Fit(rows, settings, Elapsed, work.Cancellation)
            : Ica.Fit(held, settings, Elapsed, work.Cancellation);
        Elapsed.Stop();
        if (options.Fit.VarianceShare is not null)
        {
            CheckRowCount(rows.Count, model.ComponentCount);
        }

        if (model.Diagnostics.Echo is var (earlier, later, lag))
        {
            work.Note($"Component {later + 1} follows component {earlier + 1} by {Wording.Count(lag, "row")}.");
        }

        return (options.HighPass is null ? model : model.WithMean(UnfilteredMean(model.Mean)))
            .WithPreparation(Describe());
    }

    public void Dispose() => filtered.Dispose();

    private FilteredRows ChooseRows()
    {
        var ratio = FilteredRows.Ratio(options.HighPass, Rate);
        var choice = RowChoice.Of(recording, raw.Count, Rate, options);
        Gaps.Refuse(recording, channels, work);
        choice = recording.Options.SkipMissing ? choice.Whole(raw, work) : choice;
        choice = ratio is null ? choice : choice.WithoutGlitches(raw, work);
        Array.ForEach(choice.LeftOut, part => NoteLeftOut(part.Rows, part.Reason));
        if (choice.Subset.Count == 0)
        {
            throw new RecordingException(
                "No rows are left to fit: each has a missing value, is excluded or is marked as bad. Leave out the "
                + "channels with most gaps, exclude less, or pass --fit-bad-spans.");
        }

        var rows = FilteredRows.Of(raw, choice.Subset, choice.Cuts, ratio, work);
        NoteLeftOut(choice.Subset.Count - rows.Subset.Count, "in segments too short to filter");
        return rows.Subset.Count > 0 ? rows : throw new RecordingException(
            "Every segment is too short to filter. Leave out --highpass.");
    }

    private RowSubset WithinAmplitude(LazyMatrix rows)
    {
        if (options.MaxAmplitude is not { } limit)
        {
            return RowSubset.All(rows.Count);
        }

        // A mean would be pulled by the very rows that should go.
        var sample = Sample(rows);
        var centres = Array.ConvertAll(sample, values => values.Order().ElementAt(values.Length / 2));
        var within = RowSubset.Where(rows, (_, values) =>
        {
            for (var column = 0; column < values.Length; column++)
            {
                if (Math.Abs(values[column] - centres[column]) > limit)
                {
                    return false;
                }
            }

            return true;
        }, work);
        NoteLeftOut(within.LeftOut, $"beyond an amplitude of {Mention.Figure(limit)}");
        return within.Count > rows.Width ? within : throw new RecordingException(
            $"Only {within.Count} of {rows.Count} rows are within --max-amplitude. Give it in the file's own units.");
    }

    /// <summary>Each column at up to 2048 rows, spread over the whole.</summary>
    private static double[][] Sample(LazyMatrix rows)
    {
        var count = (int)Math.Min(rows.Count, 2048);
        double[][] columns = [.. Enumerable.Range(0, rows.Width).Select(_ => new double[count])];
        var row = new double[rows.Width];
        for (var i = 0; i < count; i++)
        {
            rows.Read(i * rows.Count / count, row);
            for (var column = 0; column < row.Length; column++)
            {
                columns[column][i] = row[column];
            }
        }

        return columns;
    }

    /// <summary>
    /// The fit's mean plus what the filter took away. With it, sources of the data as given are centred, and removing
    /// one leaves each channel's level where it was.
    /// </summary>
    private double[] UnfilteredMean(double[] fitted)
    {
        var (before, after) = (ColumnSummary.Of(Unfiltered, work), ColumnSummary.Of(filtered.Gathered, work));
        return [.. fitted.Select((mean, column) => before[column].Mean + (mean - after[column].Mean))];
    }

    private IcaPreparation Describe() =>
        new()
        {
            Rate = Rate,
            HighPass = options.HighPass,
            MaxAmplitude = options.MaxAmplitude,
            ExcludedTimes = [.. options.ExcludeTimes.Select(
                range => (range.Start, Math.Min(range.End, raw.Count / Rate!.Value)))],
        };

    private void CheckRowCount(long rows, int components)
    {
        if (rows > components && rows < (long)RowsPerComponent * components)
        {
            work.Warn(
                $"{Wording.Count(rows, "row")} are far too few for {Wording.Count(components, "component")}, which "
                + $"will be mostly chance: each needs over {RowsPerComponent} rows. Ask for fewer with --components, "
                + "or give more rows.");
        }
    }

    private void NoteLeftOut(long rows, string reason)
    {
        if (rows > 0)
        {
            work.Note($"Left {Wording.Count(rows, "row")} {reason} out of the fit.");
        }
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>A table of cells. Its numbers are parsed once, into a spool; its text is read again for output.</summary>
internal sealed class TableRecording : Recording
{
    /// <summary>How many cells one thread parses or formats at a time.</summary>
    public const int BatchCells = 1 << 14;

    private readonly CellSource source;
    private readonly TableLayout layout;
    private readonly Spool spool;
    private readonly ColumnTally[] columns;
    private readonly LazyMatrix all;

    private TableRecording(CellSource source, ReadOptions options, Spool spool, Work work)
        : base(source.Name, source.Format, options)
    {
        (this.source, this.spool) = (source, spool);
        layout = new TableLayout(source, options, work);
        var others = new OtherLines(layout, options.SkipLines);
        columns = new ColumnTally[layout.Width];
        foreach (var (values, tallies) in work.Map(Batches(others, work), rows => ColumnTally.Parse(layout, rows)))
        {
            spool.Append(values.Span);
            values.Dispose();
            for (var column = 0; column < columns.Length; column++)
            {
                columns[column].Add(tallies[column]);
            }
        }

        all = spool.AsRows(layout.Width);
        if (all.Count == 0)
        {
            throw new RecordingException($"{Name} has a header and no rows of numbers.");
        }

        var table = Describe(work);
        HasNames = layout.Heading.Header is not null;
        Channels = [.. table.Channels.Select(channel => channel is { Kind: ChannelKind.Signal, Unit: "" }
            ? new(channel) { Unit = layout.Heading.CommonUnit }
            : channel)];
        (StartTime, Breaks) = (table.Clock?.Start, [.. others.Breaks.Union(table.Clock?.Pauses ?? []).Order()]);
        Events = Channels[0].Rate is { } rate ? others.Events(rate) : [];
        NoteList.AddRange([.. source.Notes, .. others.Notes(source), .. table.Notes]);
        NoteList.AddRange(Channels[0].Rate is null && layout.Heading.RateDoubt is { } doubt ? [doubt] : []);
    }

    public static Recording Load(CellSource source, ReadOptions options, Work work)
    {
        var spool = new Spool();
        try
        {
            return options.Transpose
                ? new(new TransposedCells(source, options, work), options with { SkipLines = 0 }, spool, work)
                : new TableRecording(source, options, spool, work);
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);

    internal override bool MayHaveGaps(int[] channels) => channels.Any(index => columns[index].FirstGap is not null);

    internal override string? DescribeWord(int channel) =>
        columns[channel].FirstWord is { } row
            ? $"{source.Place(row.Line, channel)}: {Mention.Quote(row[channel])} is not a number. "
                + (row.Kind(channel) == CellKind.Number
                    ? "Its decimal mark differs from the column's: mend it, or give --decimal."
                    : "Mend it, or leave the column out with --exclude-channels.")
            : null;

    internal override string DescribeGap(int channel, long row)
    {
        var cells = columns[channel].FirstGap!;
        var cause = cells[channel].IsEmpty
            ? "the cell is empty"
            : $"{Mention.Quote(cells[channel])} is not a finite number";
        return $"{source.Place(cells.Line, channel)}: {cause}.";
    }

    /// <summary>In text, the columns of times, labels and triggers come first.</summary>
    internal override void WriteDerived(Destination to, Signals signals)
    {
        int[] carried = [.. Enumerable.Range(0, Channels.Count)
            .Where(index => Channels[index].Kind is not (ChannelKind.Signal or ChannelKind.Auxiliary))
            .Where(index => !IsUnused(index))];
        if (to.Format == RecordingFormat.Csv && carried.Length > 0)
        {
            string[] names = [.. carried.Select(index => Channels[index].Name), .. signals.Names];
            TableWriter.WriteBeside(to.Create(), Dialect.For(to.Path), names, layout, carried, signals.Rows, to.Work);
            return;
        }

        base.WriteDerived(to, signals);
    }

    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != RecordingFormat.Csv)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        var keepsDialect = source.Dialect is not null && !Dialect.IsConversion(Paths[0], to.Path);
        var dialect = keepsDialect
            ? source.Dialect! with { DecimalMark = layout.Marks[channels[0]] == ',' ? ',' : '.' }
            : Dialect.For(to.Path);
        if (Options.Anonymise)
        {
            to.Work.Warn("Text has no patient's fields, so --anonymise blanks nothing. Read its titles and labels.");
        }

        var change = new TableWriter.Change(
            layout, all, all.Replace(channels, values), keepsDialect, keepsDialect && source.EndsMidLine);
        if (Options.Transpose)
        {
            TableWriter.WriteTransposed(to.Create(), dialect, change, to.Work);
        }
        else
        {
            TableWriter.WriteChanged(to.Create(), dialect, change, to.Work);
        }
    }

    private protected override void Close()
    {
        source.Dispose();
        spool.Dispose();
    }

    private IEnumerable<List<CellRow>> Batches(OtherLines others, Work work)
    {
        var batch = new List<CellRow>();
        foreach (var line in layout.Read(work))
        {
            others.Add(line);
            if (line.IsData)
            {
                batch.Add(line.Row);
                if (batch.Count * layout.Width >= BatchCells)
                {
                    yield return batch;
                    batch = [];
                }
            }
        }

        yield return batch;
    }

    private string NameOf(int column) => layout.Heading.Names[column];

    /// <summary>No name and no contents, as after a trailing separator.</summary>
    private bool IsUnused(int column) => columns[column] is { Numbers: 0, Words: 0 } && NameOf(column).Length == 0;

    private bool HasNumbers(int column) => columns[column].Numbers > columns[column].Words;

    /// <summary>Varied cells such as "12.5 mV" are a signal that needs mending, not labels to pass over.</summary>
    private bool HasUnitsInCells(int column)
    {
        var cells = layout.FirstRows.Take(40).Select(row => row[column].ToString()).Distinct().ToArray();
        var splits = cells.Select(cell => cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1).ToArray();
        return cells.Length > 20
            && cells.Zip(splits, (cell, at) => cell[at..]).Distinct().Count() == 1
            && cells.Zip(splits).All(cell => NumberText.Classify(cell.First.AsSpan(0, cell.Second)) == CellKind.Number);
    }

    private TableColumns Describe(Work work)
    {
        var width = layout.Width;
        while (width > 1 && IsUnused(width - 1))
        {
            width--;
        }

        Channel Column(int column) => new(
            NameOf(column) is { Length: > 0 } given ? given : Channel.DefaultName(column),
            HasNumbers(column) || HasUnitsInCells(column) ? ChannelKind.Signal : ChannelKind.Text,
            all.Count,
            null,
            layout.Heading.Units[column])
        {
            HasNumbers = HasNumbers(column),
        };

        TimeColumn? Stamps(int column) => layout.StampOrigins[column] is null ? null
            : TimeColumn.OfStamps(TableColumns.Quiet(all.Columns([column]), work), $"{layout.FirstRows[0][column]}");

        return TableColumns.Describe(
            [.. Enumerable.Range(0, width).Select(Column)], all, Options.Rate, work, layout.Heading.Rate, Stamps);
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>Gathers what a table's lines hold besides its samples, to tell the user and to keep as events.</summary>
/// <param name="layout">The table.</param>
/// <param name="skipLines">The lines that the user said to pass over, which need no word.</param>
internal sealed class OtherLines(TableLayout layout, int skipLines)
{
    private const int MostListed = 8;

    private readonly List<long> passed = [];
    private readonly List<(long Row, long Line, string Text)> events = [];
    private (long Count, long FirstLine) extras;
    private long? cut;
    private long rows;

    /// <summary>The rows that follow a repeated heading.</summary>
    public List<long> Breaks { get; } = [];

    public void Add(TableLine line)
    {
        var row = line.Row;
        switch (line.Role)
        {
            case LineRole.Data:
                rows++;
                if (row.Count > layout.Width && row.Filled > layout.Width)
                {
                    extras = (extras.Count + 1, extras.Count == 0 ? row.Line : extras.FirstLine);
                }

                break;
            case LineRole.Event:
                events.Add((rows, row.Line, layout.EventText(row)));
                break;
            case LineRole.Repeat:
                Breaks.AddRange(Breaks.Count > 0 && Breaks[^1] == rows ? [] : [rows]);
                break;
            case LineRole.Cut:
                cut = row.Line;
                break;
            case LineRole.Aside when row.Filled > 0 && !row.IsMarked && row.Line > skipLines:
                passed.AddRange(row.Line == layout.Heading.Header?.Line || row.Line == layout.Heading.UnitsLine
                    ? []
                    : [row.Line]);
                break;
        }
    }

    public RecordingEvent[] Events(double rate) =>
        [.. events.Select(mark => new RecordingEvent(mark.Row / rate, 0, mark.Text))];

    public IEnumerable<string> Notes(CellSource source)
    {
        if (passed.Count > 0)
        {
            yield return $"Passed over {Wording.Count(passed.Count, "line")} outside the table: {List(passed)}.";
        }

        if (events.Count > 0)
        {
            yield return $"Passed over {Wording.Count(events.Count, "line")} with an event and no measurements: "
                + $"{List([.. events.Select(mark => mark.Line)])}.";
        }

        if (extras.Count > 0)
        {
            yield return $"Left out the extra cells at the end of {Wording.Count(extras.Count, "line")}, first at "
                + $"{source.Place(extras.FirstLine)}.";
        }

        if (Breaks.Count > 0)
        {
            yield return $"The heading comes again in {Wording.Count(Breaks.Count, "place")}. Each begins a segment.";
        }

        if (cut is { } line)
        {
            yield return $"{source.Place(line)}: the last line is cut short, so it is left out.";
        }
    }

    private static string List(List<long> lines) =>
        string.Join(", ", lines.Take(MostListed)) + (lines.Count > MostListed ? " and more" : "");
}

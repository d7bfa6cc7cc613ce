namespace WaveletIca.Toolkit.Formats;

/// <summary>What a column of cells turned out to hold.</summary>
internal struct ColumnTally
{
    public long Numbers;
    public long Words;
    public CellRow? FirstWord;
    public CellRow? FirstGap;

    /// <summary>Parses rows into values, with seconds for written times, and NaN for all else.</summary>
    public static (Rented<double> Values, ColumnTally[] Columns) Parse(TableLayout layout, List<CellRow> rows)
    {
        var (values, columns) = (new Rented<double>(rows.Count * layout.Width), new ColumnTally[layout.Width]);
        var span = values.Span;
        var (marks, origins) = (layout.Marks, layout.StampOrigins);
        var at = 0;
        foreach (var row in rows)
        {
            layout.CheckWidth(row);
            for (var cell = 0; cell < columns.Length; cell++)
            {
                ref var column = ref columns[cell];
                switch (NumberText.Parse(row[cell], marks[cell], out span[at++]))
                {
                    case CellKind.Number:
                        column.Numbers++;
                        break;
                    case CellKind.Text:
                        column.Words++;
                        column.FirstWord ??= row;
                        if (origins[cell] is { } origin && Stamp.Ticks(row[cell].ToString()) is { } ticks)
                        {
                            span[at - 1] = (double)(ticks - origin) / TimeSpan.TicksPerSecond;
                        }

                        break;
                    default:
                        column.FirstGap ??= row;
                        break;
                }
            }
        }

        return (values, columns);
    }

    public void Add(ColumnTally later)
    {
        Numbers += later.Numbers;
        Words += later.Words;
        FirstWord ??= later.FirstWord;
        FirstGap ??= later.FirstGap;
    }
}

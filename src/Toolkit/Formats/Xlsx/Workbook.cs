using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The cells of one sheet of an xlsx workbook, read by ExcelDataReader.</summary>
internal sealed class Workbook : CellSource
{
    /// <summary>The rows by which a sheet is judged to hold a table.</summary>
    private const int JudgedRows = 100;

    /// <summary>The width of a sheet.</summary>
    private const int MostColumns = 1 << 14;

    /// <summary>Days counted from here are times of day, with no date.</summary>
    private const int FirstYear = 1900;

    private readonly Watched source;
    private readonly IExcelDataReader reader;
    private readonly int sheet;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(string name, ByteSource file, ReadOptions options, Work work)
        : base(name, RecordingFormat.Xlsx)
    {
        source = new(file) { Work = work };
        CheckSize();
        reader = Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(source.AsStream()));
        var sheets = Survey(work);
        var names = sheets.ConvertAll(other => other.Name);
        if (options.Sheet is { } asked)
        {
            sheet = names.FindIndex(other => other.Equals(asked, StringComparison.OrdinalIgnoreCase));
            if (sheet < 0)
            {
                throw new ArgumentException(
                    $"{name} has no sheet {Mention.Quote(asked)}, only {Mention.Names(names)}.");
            }

            return;
        }

        var shown = sheets.Exists(other => other is { IsVisible: true, Numbers: > 0 })
            ? sheets.FindAll(other => other.IsVisible)
            : sheets;
        sheet = sheets.IndexOf(shown.Find(other => 2 * other.Numbers >= shown.Max(rival => rival.Numbers))!);
        if (sheets.Count > 1)
        {
            Notes.Add($"Read sheet {Mention.Quote(names[sheet])} of {Mention.Names(names)} (--sheet overrides).");
        }
    }

    /// <summary>
    /// One reading at a time: the library keeps what it has learnt of each sheet, and so is not opened anew.
    /// </summary>
    public override IEnumerable<CellRow> Read(Work work)
    {
        source.Work = work;
        Guarded(() =>
        {
            reader.Reset();
            return Enumerable.Range(0, sheet).All(_ => reader.NextResult());
        });
        foreach (var row in Rows(work, isChosen: true))
        {
            yield return row;
        }
    }

    public override string Place(long line) => $"{Name}, row {line}";

    public override void Dispose() => reader.Dispose();

    private static string Text(object? cell) => cell switch
    {
        DateTime { Year: < FirstYear } time => Text(time.TimeOfDay),
        DateTime date => date.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),

        // A fraction of a day is rounded, and so is seldom a whole number of ticks.
        TimeSpan span when Math.Round((decimal)span.TotalSeconds, 6) is var total && Math.Abs(total) is var size =>
            (total < 0 ? "-" : "") + FormattableString.Invariant(
                $"{Math.Floor(size / 3600)}:{Math.Floor(size / 60) % 60:00}:{size % 60:00.######}"),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>
    /// Sheets are streamed, but the library holds the other parts, such as the shared texts, in memory.
    /// </summary>
    private void CheckSize()
    {
        var bytes = Guarded(() =>
        {
            using var archive = new ZipArchive(source.AsStream());
            return archive.Entries.Where(entry => entry.FullName.Split('/', '\\') is [_, _] or [_, "_rels", _])
                .Sum(entry => entry.Length);
        });
        if (bytes > Spool.MemoryBudget)
        {
            throw new RecordingException(
                $"{Name} has {bytes} bytes of text and styles, and the limit is {Spool.MemoryBudget}. Save it as CSV.");
        }
    }

    private List<Sheet> Survey(Work work)
    {
        var sheets = new List<Sheet>();
        for (var more = reader.ResultsCount > 0; more; more = Guarded(reader.NextResult))
        {
            var numbers = Rows(work, isChosen: false).Where(row => row.Filled > 0).Take(JudgedRows)
                .Count(row => row.HasValue());
            sheets.Add(new(reader.Name ?? "", reader.VisibleState is null or "visible", numbers));
        }

        return sheets.Count > 0 ? sheets : throw Damaged();
    }

    /// <summary>
    /// The rows of the present sheet. A cell that has only a format widens and lengthens a sheet, so each row is as
    /// wide as the widest filled one so far, and the sheet ends at a great stretch of nothing.
    /// </summary>
    private IEnumerable<CellRow> Rows(Work work, bool isChosen)
    {
        var (columns, width, blanks) = (reader.FieldCount, 1, 0L);
        if (columns > MostColumns)
        {
            throw Damaged();
        }

        for (var line = 1L; Guarded(reader.Read); line++)
        {
            work.Advance("Reading", line, reader.RowCount);
            var filled = columns;
            while (filled > 0 && reader.GetValue(filled - 1) is null)
            {
                filled--;
            }

            (width, blanks) = (Math.Max(width, filled), filled > 0 ? 0 : blanks + 1);
            if (blanks * columns > Limits.BlankCells || blanks > Limits.SheetRows)
            {
                var note = $"{Name} is taken to end at row {line - blanks}, since {blanks} empty rows follow.";
                Notes.AddRange(isChosen && !Notes.Contains(note) ? [note] : []);
                yield break;
            }

            yield return CellRow.Of(
                line, [.. Enumerable.Range(0, width).Select(cell => cell < filled ? Text(reader.GetValue(cell)) : "")]);
        }
    }

    /// <summary>A damaged archive or sheet can surface from the library as almost any exception.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is not (OutOfMemoryException or RecordingException or OperationCanceledException))
        {
            throw Damaged();
        }
    }

    private RecordingException Damaged() =>
        new($"{Name} is a zip archive, but not a sound xlsx workbook. Save it again as .xlsx or CSV; "
            + "from a NumPy .npz, save one array as .npy.");

    private sealed record Sheet(string Name, bool IsVisible, int Numbers);

    /// <summary>The library goes through a whole sheet before it gives a row. This lets that be cancelled.</summary>
    private sealed class Watched(ByteSource file) : ByteSource
    {
        public required Work Work { get; set; }

        public override long Length => file.Length;

        public override void Read(long offset, Span<byte> bytes)
        {
            Work.Cancellation.ThrowIfCancellationRequested();
            file.Read(offset, bytes);
        }

        public override void Dispose()
        {
        }
    }
}

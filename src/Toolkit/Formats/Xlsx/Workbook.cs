using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The cells of one sheet of an xlsx workbook, read by MiniExcel.</summary>
internal sealed class Workbook : CellSource
{
    private readonly ByteSource source;
    private readonly string sheet;

    private Workbook(string name, ByteSource source, ReadOptions options)
        : base(name, RecordingFormat.Xlsx)
    {
        this.source = source;
        var sheets = Guarded(() => MiniExcel.GetSheetNames(source.AsStream()));
        if (options.Sheet is { } asked)
        {
            sheet = sheets.Find(other => other.Equals(asked, StringComparison.OrdinalIgnoreCase))
                ?? throw new ArgumentException(
                    $"{name} has no sheet {Mention.Quote(asked)}, only {Mention.Names(sheets)}.");
            return;
        }

        int[] numbers = [.. sheets.Select(other => Read(other, null).Take(100).Count(row => row.HasValue()))];
        sheet = sheets.Count > 0
            ? sheets[Array.FindIndex(numbers, count => 2 * count >= numbers.Max())]
            : throw new RecordingException($"{name} has no sheets.");
        if (sheets.Count > 1)
        {
            Notes.Add($"Read sheet {Mention.Quote(sheet)} of {Mention.Names(sheets)} (--sheet overrides).");
        }
    }

    public static CellSource Open(string name, ByteSource source, ReadOptions options) =>
        new Workbook(name, source, options);

    public override IEnumerable<CellRow> Read(Work? progress = null) => Read(sheet, progress);

    public override string Place(long line) => $"{Name}, row {line}";

    public override void Dispose() => source.Dispose();

    private static string Text(object? cell) =>
        cell is DateTime date
            ? date.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture)
            : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    private IEnumerable<CellRow> Read(string name, Work? progress)
    {
        // The cache would leave a large workbook's text in temporary files.
        var settings = new OpenXmlConfiguration { EnableSharedStringCache = false };
        var stream = source.AsStream();
        using var rows = Guarded(() =>
            ((IEnumerable<object>)stream.Query(false, name, ExcelType.XLSX, "A1", settings)).GetEnumerator());
        for (var line = 1L; Guarded(rows.MoveNext); line++)
        {
            progress?.Advance("Reading", stream.Position, stream.Length);
            yield return CellRow.Of(line, [.. ((IDictionary<string, object?>)rows.Current).Values.Select(Text)]);
        }
    }

    /// <summary>A damaged archive or sheet can surface from the library as almost any exception.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or RecordingException))
        {
            throw new RecordingException(
                $"{Name} is a zip archive, but not a sound xlsx workbook. Save it again as .xlsx or CSV; "
                + "from a NumPy .npz, save one array as .npy.");
        }
    }
}

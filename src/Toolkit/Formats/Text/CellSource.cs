namespace WaveletIca.Toolkit.Formats;

/// <summary>Rows of cells that can be read again and again: a text file, a sheet, or either on its side.</summary>
internal abstract class CellSource(string name, RecordingFormat format) : IDisposable
{
    public string Name => name;

    public RecordingFormat Format => format;

    /// <summary>How the file is written, if it is text.</summary>
    public Dialect? Dialect { get; protected set; }

    /// <summary>Whether it is text whose last line has no line ending.</summary>
    public bool EndsMidLine { get; protected init; }

    public List<string> Notes { get; } = [];

    /// <summary>The first rows that are not skipped: enough to work out how the table is laid out.</summary>
    public static List<CellRow> Sample(IEnumerable<CellRow> rows, ReadOptions options)
    {
        var (sample, characters) = (new List<CellRow>(), 0L);
        foreach (var row in rows.Where(row => row.Line > options.SkipLines))
        {
            sample.Add(row);
            characters += row.Text.Length;
            if (sample.Count == Limits.SampleLines || (characters > 1 << 20 && sample.Count >= 8))
            {
                break;
            }
        }

        return sample;
    }

    /// <param name="work">Hears how far the reading has come, and can stop it.</param>
    public abstract IEnumerable<CellRow> Read(Work work);

    /// <summary>A cell's place, for a message. The column counts from 0.</summary>
    public virtual string Place(long line, int column) => $"{Place(line)}, column {column + 1}";

    public virtual string Place(long line) => $"{name}, line {line}";

    public abstract void Dispose();
}

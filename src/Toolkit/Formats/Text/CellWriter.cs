using System.Buffers;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Builds lines of delimited text, in which no cell can run as a formula in a spreadsheet.</summary>
internal sealed class CellWriter(Dialect dialect)
{
    private char[] buffer = ArrayPool<char>.Shared.Rent(1 << 20);
    private int length;
    private bool midLine;

    /// <summary>Takes off the apostrophe that <see cref="Text"/> puts before a would-be formula.</summary>
    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) =>
        cell is ['\'', ..] && FormulaGuard.IsFormula(cell[1..]) ? cell[1..] : cell;

    /// <summary>The shortest digits that read back as the same value.</summary>
    public void Number(double value)
    {
        StartCell();
        var room = Room(ShortestDigits.MostCharacters);
        var written = ShortestDigits.Write(value, room);
        if (dialect.DecimalMark != '.')
        {
            room[..written].Replace('.', dialect.DecimalMark);
            if (dialect.DecimalMark == dialect.Separator)
            {
                Quoted(room[..written]);
                return;
            }
        }

        length += written;
    }

    public void Text(ReadOnlySpan<char> cell, bool quoted = false)
    {
        var startsComment = !midLine && cell is ['#' or '%' or '/', ..];
        StartCell();
        cell = FormulaGuard.IsFormula(cell) ? $"'{cell}" : cell;
        if (quoted || startsComment || cell.Contains(dialect.Separator) || cell.ContainsAny("\"\r\n\t")
            || (cell.IsEmpty && dialect.Separator == ' ') || (cell.Contains(';') && cell.ContainsAny("=@+")))
        {
            Quoted(cell);
        }
        else
        {
            Raw(cell);
        }
    }

    public void Raw(ReadOnlySpan<char> text)
    {
        text.CopyTo(Room(text.Length));
        length += text.Length;
    }

    public void Line(IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            Text(cell);
        }

        EndLine();
    }

    public void EndLine()
    {
        Raw(dialect.NewLine);
        midLine = false;
    }

    /// <summary>The encoded lines. This ends the writer's use.</summary>
    public Rented<byte> Finish()
    {
        var bytes = new Rented<byte>(dialect.Encoding.GetByteCount(buffer.AsSpan(0, length)));
        dialect.Encoding.GetBytes(buffer.AsSpan(0, length), bytes.Span);
        ArrayPool<char>.Shared.Return(buffer);
        return bytes;
    }

    private void Quoted(ReadOnlySpan<char> cell) => Raw($"\"{cell.ToString().Replace("\"", "\"\"")}\"");

    private void StartCell()
    {
        if (midLine)
        {
            Room(1)[0] = dialect.Separator;
            length++;
        }

        midLine = true;
    }

    private Span<char> Room(int count)
    {
        if (length + count > buffer.Length)
        {
            var larger = ArrayPool<char>.Shared.Rent(2 * (length + count));
            buffer.AsSpan(0, length).CopyTo(larger);
            ArrayPool<char>.Shared.Return(buffer);
            buffer = larger;
        }

        return buffer.AsSpan(length);
    }
}

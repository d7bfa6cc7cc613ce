using System.Globalization;
using System.Text;
using Microsoft.VisualBasic.FileIO;

namespace WaveletIca.Toolkit.Study;

/// <summary>A small table of text with a row of names, as BIDS writes it or as a spreadsheet saves it again.</summary>
internal sealed record Tsv(string[] Header, List<string[]> Rows)
{
    /// <summary>What BIDS writes for no value.</summary>
    public const string None = "n/a";

    /// <summary>Reads a file, and refuses it unless it has the given columns.</summary>
    public static Tsv Read(string path, params string[] columns)
    {
        var text = Decode(path);
        var first = text.TrimStart().Split(['\r', '\n'], 2)[0];
        var separator = "\t;,".FirstOrDefault(first.Contains, '\t');
        var lines = Split(text, separator, quoted: true) ?? Split(text, separator, quoted: false)!;
        var table = new Tsv(lines.FirstOrDefault() ?? [], [.. lines.Skip(1)]);
        return Array.Find(columns, column => !table.Has(column)) is { } missing
            ? throw new RecordingException($"{path} should have a column named {missing} in its first row. Mend it.")
            : table;
    }

    public static double? Number(string? cell) =>
        double.TryParse(cell?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : null;

    public int IndexOf(string column) =>
        Array.FindIndex(Header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));

    public bool Has(string column) => IndexOf(column) >= 0;

    /// <summary>Null where there is no such column, or no value in it.</summary>
    public string? Cell(string[] row, string column) =>
        row.ElementAtOrDefault(IndexOf(column)) is { Length: > 0 } cell and not None ? cell : null;

    /// <summary>Sets a cell, and adds its column if need be.</summary>
    public Tsv With(int row, string column, string value)
    {
        var table = Has(column) ? this : this with { Header = [.. Header, column] };
        var at = table.IndexOf(column);
        string[] cells = [.. table.Header.Select((_, i) => i == at ? value : Rows[row].ElementAtOrDefault(i) ?? None)];
        return table with { Rows = [.. Rows[..row], cells, .. Rows[(row + 1)..]] };
    }

    /// <summary>The file. No cell can end its row, open a quotation or run as a formula.</summary>
    public byte[] ToBytes() =>
        Encoding.UTF8.GetBytes(string.Concat(Rows.Prepend(Header).Select(row => FormulaGuard.Line(
            string.Join('\t', Header.Select((_, i) => Plain(row.ElementAtOrDefault(i)))), '\t') + "\n")));

    private static string Plain(string? cell) =>
        string.IsNullOrWhiteSpace(cell)
            ? None
            : string.Concat(cell.Select(c => char.IsControl(c) ? ' ' : c == '"' ? '\'' : c));

    private static string Decode(string path)
    {
        using var source = ByteSource.Open(path, new Work());
        string Text(Encoding encoding) => new StreamReader(source.AsStream(), encoding).ReadToEnd();
        try
        {
            return Text(TextEncoding.Detect(path, source, null));
        }
        catch (DecoderFallbackException)
        {
            return Text(TextEncoding.Legacy);
        }
        catch (RecordingException)
        {
            throw new RecordingException($"{path} is not text. Save it as text with tabs between the cells.");
        }
    }

    /// <summary>The rows that hold anything. Null if quotes were expected, and do not pair up.</summary>
    private static List<string[]>? Split(string text, char separator, bool quoted)
    {
        using var parser = new TextFieldParser(new StringReader(text))
        {
            Delimiters = [$"{separator}"],
            HasFieldsEnclosedInQuotes = quoted,
        };
        var rows = new List<string[]>();
        try
        {
            while (parser.ReadFields() is { } cells)
            {
                rows.Add(cells);
            }
        }
        catch (MalformedLineException)
        {
            return null;
        }

        return rows.FindAll(cells => cells.Any(cell => cell.Length > 0));
    }
}

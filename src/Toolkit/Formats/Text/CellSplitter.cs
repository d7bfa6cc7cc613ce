using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Splits the lines that Sep would misread: those padded with spaces, and those with quotes. As in a spreadsheet, a
/// quote is special only at the start of a cell, so 5" in a label does not swallow the lines after it.
/// </summary>
internal static class CellSplitter
{
    /// <summary>Null if the text ends inside a quoted cell.</summary>
    public static CellRow? Split(long line, string text, char separator)
    {
        var (cells, ends) = (new StringBuilder(text.Length), new List<int>());
        var (padded, quotes) = (separator == ' ', text.Contains('"') ? new List<bool>() : null);
        var rest = padded ? text.AsSpan().Trim() : text;
        while (true)
        {
            quotes?.Add(rest.TrimStart(' ') is ['"', ..]);
            if (rest.TrimStart(' ') is ['"', .. var quoted] && !Unquote(quoted, cells, out rest))
            {
                return null;
            }

            var end = padded ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(separator);
            cells.Append(end < 0 ? rest : rest[..end]);
            ends.Add(cells.Length);
            if (end < 0)
            {
                return new(line, cells.ToString(), [.. ends], text) { Quoted = quotes?.ToArray() ?? [] };
            }

            cells.Append(separator);
            rest = padded ? rest[end..].TrimStart() : rest[(end + 1)..];
        }
    }

    private static bool Unquote(ReadOnlySpan<char> quoted, StringBuilder cell, out ReadOnlySpan<char> rest)
    {
        rest = quoted;
        while (rest.IndexOf('"') is >= 0 and var quote)
        {
            cell.Append(rest[..quote]);
            rest = rest[(quote + 1)..];
            if (rest is not ['"', ..])
            {
                return true;
            }

            cell.Append('"');
            rest = rest[1..];
        }

        return false;
    }
}

using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The lines above the table in Weka's format, in which many public data sets come.</summary>
internal static partial class Arff
{
    /// <summary>It starts as a formula does, but calls nothing, and an apostrophe would break the file.</summary>
    public static bool IsDeclaration(string line) => line is ['@', ..] && Declaration().IsMatch(line);

    /// <summary>The names of the attributes as a row, if there is one for each column.</summary>
    public static CellRow? Names(List<CellRow> above, int width) =>
        above.Where(row => row.Raw is ['@', ..]).Select(row => Attribute().Match(row.Raw))
            .Where(match => match.Success).Select(match => match.Groups["name"].Value).ToArray() is var names
        && names.Length == width
            ? CellRow.Of(above[^1].Line, names, above[^1].Raw)
            : null;

    [GeneratedRegex(@"^@(relation|attribute|data)(\s[^(|!]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex("""^@attribute\s+('(?<name>[^']*)'|"(?<name>[^"]*)"|(?<name>\S+))""", RegexOptions.IgnoreCase)]
    private static partial Regex Attribute();
}

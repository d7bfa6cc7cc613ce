using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Keeps text from running as a formula when a file is opened in a spreadsheet.</summary>
internal static class FormulaGuard
{
    /// <summary>A spreadsheet splits at one of these, by its locale, whatever the file's own separator.</summary>
    private const string Separators = ",;\t";

    /// <summary>A number is none, even one that was cut short.</summary>
    public static bool IsFormula(ReadOnlySpan<char> cell) =>
        cell is ['=' or '+' or '-' or '@' or '\t' or '\r', _, ..] && NumberText.Classify(cell) == CellKind.Text
        && NumberText.Classify($"{cell.TrimEnd('\0')}0") != CellKind.Number;

    /// <summary>A line as it stands, but for an apostrophe before each would-be formula.</summary>
    public static string Line(string line, char separator)
    {
        var ends = $"{Separators}{separator}\n";
        var (guarded, startsCell) = (new StringBuilder(line.Length), !Arff.IsDeclaration(line));
        for (var at = 0; at < line.Length; at++)
        {
            if (startsCell && line[at] is not (' ' or '"') && !ends.Contains(line[at]))
            {
                var rest = line.AsSpan(at);
                var cell = rest[..(rest.IndexOfAny(ends) is >= 0 and var end ? end : rest.Length)].TrimEnd("\" ");

                // Between spaces, a rule of dashes is common and harmless.
                var isRule = at > 0 && line[at - 1] == separator && separator == ' ' && !cell.ContainsAnyExcept("-=+");
                guarded.Append(IsFormula(cell) && !isRule ? "'" : "");
                startsCell = false;
            }

            startsCell |= ends.Contains(line[at]);
            guarded.Append(line[at]);
        }

        return guarded.ToString();
    }
}

using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>How a text file is written. A space as separator stands for any run of spaces and tabs.</summary>
internal sealed record Dialect(char Separator, Encoding Encoding, string NewLine = "\n", char DecimalMark = '.')
{
    /// <summary>Plain UTF-8, with tabs for .tsv and commas for all else.</summary>
    public static Dialect For(string path) => new(HasExtension(path, ".tsv") ? '\t' : ',', new UTF8Encoding(false));

    /// <summary>Whether an output's extension asks for plain CSV or TSV where the input's did not.</summary>
    public static bool IsConversion(string input, string output) =>
        (HasExtension(output, ".csv") || HasExtension(output, ".tsv"))
        && !HasExtension(input, Path.GetExtension(output));

    private static bool HasExtension(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}

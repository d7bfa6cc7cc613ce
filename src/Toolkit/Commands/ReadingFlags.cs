using System.Globalization;

namespace WaveletIca.Toolkit.Commands;

/// <summary>
/// Spells options for reading as flags again, for a command that must read the same file the same way.
/// </summary>
internal static class ReadingFlags
{
    public static IEnumerable<string> Of(ReadOptions options)
    {
        static string[] Flag(string name, string? value) => value is null ? [] : [name, value];
        static string[] Switch(string name, bool isOn) => isOn ? [name] : [];

        return
        [
            .. Flag("--rate", options.Rate?.ToString(CultureInfo.InvariantCulture)),
            .. Switch("--transpose", options.Transpose),
            .. Switch("--skip-missing", options.SkipMissing),
            .. Flag("--separator", options.Separator == '\t' ? "tab" : options.Separator?.ToString()),
            .. Flag("--decimal", options.DecimalMark?.ToString()),
            .. Flag("--header", options.HasHeader is { } header ? header ? "yes" : "no" : null),
            .. Flag("--encoding", options.Encoding),
            .. Flag("--skip-lines", options.SkipLines > 0 ? $"{options.SkipLines}" : null),
            .. Flag("--sheet", options.Sheet),
            .. Flag("--variable", options.Variable),
            .. Flag("--positions", options.Positions),
            .. Switch("--anonymise", options.Anonymise),
        ];
    }
}

using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A header or marker file: a title, then [sections] of key=value lines. Case does not count.</summary>
internal sealed class BrainVisionText
{
    public const string Common = "Common Infos";

    private readonly string[] lines;
    private readonly Dictionary<string, int> lineOf = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Section, int Line)> entries = [];
    private readonly Dictionary<string, int> sections = new(StringComparer.OrdinalIgnoreCase);

    public BrainVisionText(string[] lines)
    {
        this.lines = lines;
        var section = "";
        foreach (var (index, line) in lines.Index())
        {
            if (line.Trim() is ['[', .. var name, ']'])
            {
                sections.TryAdd(section = name.Trim(), index);
            }
            else if (!line.TrimStart().StartsWith(';') && line.Split('=', 2) is [var key, _])
            {
                lineOf.TryAdd($"{section}]{key.Trim()}", index);
                entries.Add((section, index));
            }
        }
    }

    public string? this[string section, string key] =>
        lineOf.TryGetValue($"{section}]{key}", out var line) ? ValueAt(line) : null;

    /// <summary>The parts of a value. A comma inside one is written "\1".</summary>
    public static string[] Fields(string value) => [.. value.Split(',').Select(field => field.Replace(@"\1", ","))];

    public static string Escape(string field) => HeaderText.OneLine(field).Replace(",", @"\1");

    public IEnumerable<string> Values(string section) =>
        entries.Where(entry => entry.Section.Equals(section, StringComparison.OrdinalIgnoreCase))
            .Select(entry => ValueAt(entry.Line));

    /// <summary>The file in UTF-8, with some values changed or added. A null value takes its line out.</summary>
    public byte[] With(params (string Section, string Key, string? Value)[] changes)
    {
        string?[] result = [.. lines];
        foreach (var (section, key, value) in changes.Append((Common, "Codepage", "UTF-8")))
        {
            if (lineOf.TryGetValue($"{section}]{key}", out var line))
            {
                result[line] = value is null ? null : $"{key}={value}";
            }
            else if (value is not null && sections.TryGetValue(section, out line))
            {
                result[line] += $"\r\n{key}={value}";
            }
        }

        return Encoding.UTF8.GetBytes(string.Concat(result.OfType<string>().Select(line => line + "\r\n")));
    }

    private string ValueAt(int line) => lines[line].Split('=', 2)[1].Trim();
}

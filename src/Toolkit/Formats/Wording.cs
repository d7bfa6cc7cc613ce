using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Pieces of messages. Text from a file is shortened, and cannot steer a terminal.</summary>
internal static class Wording
{
    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Printable(ReadOnlySpan<char> text, int limit = 60) =>
        string.Concat(text[..Math.Min(text.Length, limit)].ToArray().Select(c => char.IsControl(c) ? '?' : c))
        + (text.Length > limit ? "..." : "");

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Printable(text)}\"";

    public static string List(IEnumerable<string> names)
    {
        const int Most = 12;
        var all = names.ToArray();
        return string.Join(", ", all.Take(Most).Select(name => Quote(name)))
            + (all.Length > Most ? $" and {all.Length - Most} more" : "");
    }

    public static string Names(Recording recording, IEnumerable<int> channels) =>
        List(channels.Select(channel => recording.Channels[channel].Name));
}

using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Reads written dates and times, to recognise a time column, its rate and its start.</summary>
internal static class Stamp
{
    private static readonly string[] DayFirst = ["d.M.yyyy", "d/M/yyyy", "d-M-yyyy", "d.M.yy", "d/M/yy", "d-M-yy"];

    /// <summary>The date and time as written, if the text starts with its year and so leaves no doubt.</summary>
    public static DateTime? Moment(string text) =>
        StartsWithYear(text = Bare(text))
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var stamp)
            ? stamp.DateTime
            : null;

    /// <summary>Whether the text starts with a day and a month, which could be in either order.</summary>
    public static bool HasOpenOrder(string text) => Bare(text).Split('/', '.', '-') is [{ Length: 1 or 2 }, _, _, ..];

    public static long? Ticks(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        text = Bare(text);
        if (text.Length > 40 || text.Count(char.IsAsciiDigit) < 3 || text.AsSpan().IndexOfAny(":-/. ") < 0)
        {
            return null;
        }

        if (!StartsWithYear(text) && text.Contains(':') && !text.Contains(' '))
        {
            // "1:02.5" is minutes and seconds, and elapsed hours may pass 24.
            var parts = text.Replace(',', '.').Split(':')
                .Select(part => double.TryParse(part, NumberStyles.AllowDecimalPoint, culture, out var x)
                    ? x
                    : double.NaN)
                .ToArray();
            var seconds = parts.Aggregate((total, part) => (total * 60) + part);
            if (seconds < 1e9)
            {
                var isClock = parts.Length == 2 && text.AsSpan().IndexOfAny('.', ',') < 0;
                return (long)Math.Round(seconds * (isClock ? 60 : 1) * TimeSpan.TicksPerSecond);
            }
        }

        if (DateTimeOffset.TryParse(text, culture, DateTimeStyles.AssumeUniversal, out var stamp))
        {
            return stamp.UtcTicks;
        }

        var halves = text.Split(' ', 2);
        return DateTime.TryParseExact(halves[0], DayFirst, culture, DateTimeStyles.None, out var day)
            ? day.Ticks + (halves.Length == 1 ? 0 : Ticks(halves[1]))
            : null;
    }

    private static string Bare(string text) => text.Trim('\'', '[', ']', ' ');

    private static bool StartsWithYear(string text) => text is ['1' or '2', _, _, _, '-' or '/' or '.', _, _, _, ..]
        && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9');
}

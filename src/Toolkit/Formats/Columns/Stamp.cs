using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Reads written dates and times, only to recognise a time column and its rate.</summary>
internal static class Stamp
{
    private static readonly string[] DayFirst = ["d.M.yyyy", "d/M/yyyy", "d-M-yyyy", "d.M.yy", "d/M/yy", "d-M-yy"];

    public static long? Ticks(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        text = text.Trim('\'', '[', ']', ' ');
        if (text.Length > 40 || text.Count(char.IsAsciiDigit) < 3 || text.AsSpan().IndexOfAny(":-/. ") < 0)
        {
            return null;
        }

        if (text.Contains(':') && !text.Contains(' '))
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
}

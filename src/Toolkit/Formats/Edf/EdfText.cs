using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The fixed-width fields of an EDF header, held as one character for each byte.</summary>
internal static class EdfText
{
    public const int NumberWidth = 8;

    /// <summary>The format asks for ASCII, but real files hold UTF-8 and Latin-1 too.</summary>
    public static string Read(string field)
    {
        var bytes = Encoding.Latin1.GetBytes(field);
        return (Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : field).Trim(' ', '\0');
    }

    /// <summary>NaN if the field holds no finite number.</summary>
    public static double Number(string field) =>
        double.TryParse(
            field.Trim(' ', '\0').Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
        && double.IsFinite(x)
            ? x
            : double.NaN;

    public static string Ascii(string text) =>
        string.Concat(text.Select(c => c is '\u00B5' or '\u03BC' ? 'u' : c is < ' ' or > '~' ? '_' : c));

    /// <summary>The nearest number that fits a field and is not above (-1) or not below (1) a value.</summary>
    public static string Bound(double value, int direction)
    {
        var (best, distance) = ("", double.PositiveInfinity);
        var magnitude = value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));
        for (var digits = 1; digits <= NumberWidth; digits++)
        {
            var unit = Math.Pow(10, magnitude + 1 - digits);
            foreach (var outward in (int[])[0, direction])
            {
                var rounded = (Math.Round(value / unit) + outward) * unit;
                foreach (var format in (string[])["0.#######", "0.#######E0"])
                {
                    var text = rounded.ToString(format, CultureInfo.InvariantCulture);
                    var gap = (Number(text) - value) * direction;
                    if (text.Length <= NumberWidth && gap >= 0 && gap < distance)
                    {
                        (best, distance) = (text, gap);
                    }
                }
            }
        }

        return best.Length > 0
            ? best
            : throw new RecordingException(
                $"An EDF header cannot hold the value {Mention.Figure(value)}. Choose another --format.");
    }
}

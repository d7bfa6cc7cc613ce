using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Writes a double as the runtime does, with the shortest digits that read back the same, but faster for ordinary
/// sizes. There x 10^k = m 5^k / 2^s exactly in 128 bits, which gives 17 digits and their remainder; a rounding to
/// fewer digits reads back the same if it moves m 5^k by under 5^k / 2.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>Room for any double.</summary>
    public const int MostCharacters = 32;

    private const ulong Least17Digits = 10_000_000_000_000_000;
    private const ulong ImplicitBit = 1UL << 52;

    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 22).Select(k => (ulong)Math.Pow(5, k))];

    /// <summary>Gives the number of characters written.</summary>
    public static int Write(double value, Span<char> text)
    {
        if (!TryRound(Math.Abs(value), out var digits, out var whole))
        {
            value.TryFormat(text, out var written, default, NumberFormatInfo.InvariantInfo);
            return written;
        }

        text[0] = '-';
        var sign = value < 0 ? 1 : 0;
        var number = text[sign..];
        var start = whole > 0 ? 1 : 2 - whole;
        "0.0000".CopyTo(number);
        digits.TryFormat(number[start..], out _, default, NumberFormatInfo.InvariantInfo);
        for (var i = 0; i < whole; i++)
        {
            (number[i], number[i + 1]) = (number[i + 1], '.');
        }

        var end = start + 17;
        while (number[end - 1] == '0')
        {
            end--;
        }

        return sign + (number[end - 1] == '.' ? end - 1 : end);
    }

    /// <summary>17 digits, as many of them 0 as can be, and how many stand before the point.</summary>
    private static bool TryRound(double value, out ulong digits, out int whole)
    {
        var bits = BitConverter.DoubleToUInt64Bits(value);
        var (mantissa, exponent) = ((bits & (ImplicitBit - 1)) | ImplicitBit, (int)(bits >> 52) - 1023);
        (digits, whole) = (0, ((exponent * 78_913) >> 18) + 1);

        // Below a power of two the neighbour is nearer, which the test here does not allow for.
        if (value is not (>= 1e-4 and < 1e14) || mantissa == ImplicitBit)
        {
            return false;
        }

        // The estimate of log10 from the exponent may be one too low.
        ulong five, low;
        int shift;
        for (; ; whole++)
        {
            (five, shift) = (PowersOfFive[17 - whole], 52 - exponent - (17 - whole));
            var high = Math.BigMul(mantissa, five, out low);
            digits = (high << (64 - shift)) | (low >> shift);
            if (digits < 10 * Least17Digits)
            {
                break;
            }
        }

        for (var (unit, dropped) = (100UL, digits % 100); ; (unit, dropped) = unit == 100 ? (10UL, digits % 10) : (1UL, 0UL))
        {
            var down = (dropped << shift) + (low & ((1UL << shift) - 1));
            var up = (unit << shift) - down;
            if (2 * Math.Min(down, up) < five)
            {
                digits += (up < down ? unit : 0) - dropped;
                return up != down && digits < 10 * Least17Digits;
            }
        }
    }
}

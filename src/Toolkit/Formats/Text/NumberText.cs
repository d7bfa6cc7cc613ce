using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

internal enum CellKind
{
    Empty,
    Number,

    /// <summary>A word for a missing or infinite value.</summary>
    Missing,
    Text,
}

/// <summary>Numbers as people and programs write them.</summary>
internal static class NumberText
{
    /// <summary>A decimal mark that takes both point and comma, so that neither can mark thousands.</summary>
    public const char EitherMark = '\0';

    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly string[] MissingWords =
    [
        "nan", "na", "n/a", "null", "none", "<na>", "inf", "infinity", "\u221E", "nan(ind)", "?", ".",
        "#n/a", "#div/0!", "#value!", "#num!", "#ref!", "#name?", "#null!",
    ];

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>What a cell is under either decimal mark.</summary>
    public static CellKind Classify(ReadOnlySpan<char> cell) =>
        Parse(cell, '.', out _) is var kind && kind == CellKind.Text ? Parse(cell, ',', out _) : kind;

    /// <summary>The value is NaN unless the cell is a number.</summary>
    public static CellKind Parse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        var parsed = TryShort(cell, mark, out value)
            || (mark != ',' && double.TryParse(cell, Plain, NumberFormatInfo.InvariantInfo, out value))
            || TryRespelled(cell, mark, out value);
        if (parsed && double.IsFinite(value))
        {
            return CellKind.Number;
        }

        value = double.NaN;
        return cell.IsEmpty ? CellKind.Empty
            : parsed || IsMissingWord(cell.TrimStart("+-")) ? CellKind.Missing
            : CellKind.Text;
    }

    private static bool IsMissingWord(ReadOnlySpan<char> cell)
    {
        foreach (var word in MissingWords)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Up to 15 digits and their power of ten are both exact, so one division rounds correctly.</summary>
    private static bool TryShort(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        var negative = cell is ['-', ..];
        cell = negative ? cell[1..] : cell;
        if (cell.Length > 16)
        {
            return false;
        }

        var (digits, point) = (0L, -1);
        for (var i = 0; i < cell.Length; i++)
        {
            if (char.IsAsciiDigit(cell[i]))
            {
                digits = (digits * 10) + (cell[i] - '0');
            }
            else if (cell[i] == mark && point < 0)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        value = (negative ? -(double)digits : digits) / PowersOfTen[point < 0 ? 0 : cell.Length - 1 - point];
        return cell.Length > (point < 0 ? 0 : 1);
    }

    /// <summary>Decimal commas, marks between thousands, other minus signs, full-width digits, 1.5D-3.</summary>
    private static bool TryRespelled(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        Span<char> plain = stackalloc char[64];
        if (cell.IsEmpty || cell.Length >= plain.Length)
        {
            return false;
        }

        var length = 0;
        if (cell is ['(', .., ')'] or [_, .., '-'])
        {
            cell = cell[(cell[0] == '(' ? 1 : 0)..^1];
            plain[length++] = '-';
        }

        var (run, grouped, whole) = (0, false, true);
        foreach (var written in cell)
        {
            var c = written is >= '\uFF0B' and <= '\uFF19' ? (char)(written - 0xFEE0) : written;
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                run++;
            }
            else if (whole && grouped && run != 3)
            {
                return false;
            }
            else if (c == mark || (mark == EitherMark && c is '.' or ','))
            {
                plain[length++] = '.';
                whole = false;
            }
            else if (c is '.' or ',' or ' ' or '\'' or '\u00A0' or '\u202F' or '\u2009' or '\u2019')
            {
                if (!whole || run is 0 or > 3 || (!grouped && plain[length - run] == '0'))
                {
                    return false;
                }

                (run, grouped) = (0, true);
            }
            else
            {
                c = c is '\u2212' or '\u2013' ? '-' : c is 'D' or 'd' && !whole ? 'e' : c;
                plain[length++] = c;
                whole &= !char.IsLetter(c);
            }
        }

        return !(whole && grouped && run != 3)
            && double.TryParse(plain[..length], Plain, NumberFormatInfo.InvariantInfo, out value);
    }
}

using System.Globalization;
using csFastFloat;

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

    /// <summary>What a cell is under either decimal mark.</summary>
    public static CellKind Classify(ReadOnlySpan<char> cell) =>
        Parse(cell, '.', out _) is var kind && kind == CellKind.Text ? Parse(cell, ',', out _) : kind;

    /// <summary>The value is NaN unless the cell is a number.</summary>
    public static CellKind Parse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        var parsed = TryPlain(cell, mark == EitherMark ? '.' : mark, out value) || TryRespelled(cell, mark, out value);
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

    /// <summary>By the parser that comes with Sep, which is exact and several times as fast as the runtime's.</summary>
    private static bool TryPlain(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        return cell is [.., >= '0' and <= '9']
            && FastDoubleParser.TryParseDouble(cell, out var length, out value, NumberStyles.Float, mark)
            && length == cell.Length;
    }

    /// <summary>Decimal commas, marks between thousands, other minus signs, full-width digits, 1.5D-3.</summary>
    private static bool TryRespelled(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        Span<char> plain = stackalloc char[128];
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

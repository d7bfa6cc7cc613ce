namespace WaveletIca.Toolkit.Formats;

/// <summary>Units as tables write them: in a row of their own, or at the end of a name.</summary>
internal static class UnitText
{
    /// <summary>Units that <see cref="Units"/> has no multiples of, and what loggers put over their counters.</summary>
    private static readonly HashSet<string> Others =
    [
        .. ("%|\u00B0c|\u00B0f|degc|deg c|deg|degrees|rad|hz|khz|db|au|a.u.|unit|units|counts|lsb|adc|bar|mbar|psi|"
            + "mmhg|rpm|ppm|lux|k|n|w|ts|rn|sequence|counter").Split('|'),
    ];

    private static readonly (string Spellings, double Seconds)[] Durations =
    [
        ("s sec secs second seconds", 1),
        ("ms msec millis millisecond milliseconds timems", 1e-3),
        ("us \u00B5s \u03BCs usec micros microsecond microseconds", 1e-6),
        ("ns nanos nanosecond nanoseconds", 1e-9),
        ("min mins minute minutes", 60),
        ("h hr hour hours", 3600),
        ("days", 86_400),
    ];

    /// <summary>Without the brackets or apostrophes around it.</summary>
    public static string Bare(string cell) =>
        (cell is ['(', .., ')'] or ['[', .., ']'] or ['\'', .., '\''] ? cell[1..^1] : cell).Trim();

    public static bool IsKnown(string unit) =>
        Others.Contains(unit.ToLowerInvariant()) || Units.IsKnown(unit) || Seconds(unit) is not null
        || (unit.Split('/') is [var above, _] && IsKnown(above));

    /// <summary>The length of a unit of time such as "ms" or "0.004 sec". Null for anything else.</summary>
    public static double? Seconds(string unit)
    {
        var digits = unit.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        var word = unit[digits..].Trim().ToLowerInvariant();
        var size = Array.Find(Durations, entry => entry.Spellings.Split(' ').Contains(word)).Seconds;
        var count = 1.0;
        if (digits > 0)
        {
            NumberText.Parse(unit.AsSpan(0, digits), NumberText.EitherMark, out count);
        }

        return count * size > 0 ? count * size : null;
    }

    /// <summary>The unit in "Fp1 (uV)", "U [mV]" or "ch1_uV", or else nothing.</summary>
    public static string OfName(string name)
    {
        if (name is [.., ')' or ']'] && name.LastIndexOfAny(['(', '[']) is > 0 and var open)
        {
            return Bare(name[open..]) is var unit && IsKnown(unit) ? unit : "";
        }

        // With no brackets, only volts are sure: "Lead V" and "1100 nm" name a column, not its unit.
        var last = name[(name.LastIndexOfAny(['_', ' ', '/']) + 1)..];
        return last.Length < name.Length && last.ToLowerInvariant() is "uv" or "\u00B5v" or "\u03BCv" or "mv"
            ? last
            : "";
    }
}

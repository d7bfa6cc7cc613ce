namespace WaveletIca.Toolkit.Recordings;

/// <summary>Converts between multiples of one physical unit, as files spell them.</summary>
internal static class Units
{
    /// <summary>Each unit's spellings in lower case, the first being its symbol.</summary>
    private static readonly string[][] Bases =
    [
        ["v", "volt", "volts"], ["t", "tesla"], ["a", "amp", "amps", "ampere"], ["pa"], ["g"], ["m"], ["s"],
        ["ohm", "\u03C9"],
    ];

    /// <summary>
    /// Case does not count, since devices write "UV" and "MV" for microvolts and millivolts, and none measures in
    /// megavolts.
    /// </summary>
    private static readonly (string Prefix, int Power)[] Prefixes =
    [
        ("", 0), ("k", 3), ("kilo", 3), ("h", 2), ("c", -2), ("m", -3), ("milli", -3), ("u", -6), ("\u00B5", -6),
        ("\u03BC", -6), ("micro", -6), ("n", -9), ("nano", -9), ("p", -12), ("pico", -12), ("f", -15), ("femto", -15),
    ];

    /// <summary>
    /// What a value is multiplied by to go from one unit to another. Null if there is no such factor.
    /// </summary>
    public static double? Factor(string from, string to) =>
        (Parse(from), Parse(to)) is var (source, target) && source.Base == target.Base
            ? double.Exp10(source.Power - target.Power)
            : null;

    /// <summary>Whether the text is a known unit, with or without a prefix.</summary>
    public static bool IsKnown(string unit) => unit.Split('/', 2).All(part => ParseSimple(part) is not null);

    private static (string Base, int Power) Parse(string unit)
    {
        var parts = unit.Split('/', 2).Select(part => ParseSimple(part) ?? (part.Trim().ToLowerInvariant(), 0));
        return parts.Aggregate((above, below) => ($"{above.Item1}/{below.Item1}", above.Item2 - below.Item2));
    }

    private static (string, int)? ParseSimple(string unit)
    {
        var text = unit.Trim().ToLowerInvariant();
        foreach (var (prefix, power) in Prefixes.Where(pair => text.StartsWith(pair.Prefix, StringComparison.Ordinal)))
        {
            if (Array.Find(Bases, names => names.Contains(text[prefix.Length..].TrimStart(' ', '-'))) is { } found)
            {
                return (found[0], power);
            }
        }

        return null;
    }
}

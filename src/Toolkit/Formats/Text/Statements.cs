using System.Globalization;
using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Settings that a device writes above its table, as "Sample Rate = 250 Hz" or "labels:AF3 T7 T8".</summary>
/// <param name="above">The lines above the data.</param>
/// <param name="separator">The table's separator, if it is text.</param>
internal sealed partial class Statements(List<CellRow> above, char? separator)
{
    /// <summary>Longer lines are data of some other kind.</summary>
    private const int LongestLine = 1 << 16;

    /// <summary>A step that was rounded to a few digits gives a rate this near to a whole one.</summary>
    private const double RoundedStep = 2e-4;

    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>A key that means something else after another word, as in "heart rate", must start its field.</summary>
    private const string FieldStart = """(?<=(^|[,;|\t#%/"'{])\s{0,4})""";

    /// <summary>What follows a key: perhaps a unit in brackets, then the value, then perhaps a unit.</summary>
    private const string Value =
        """([\s_]?[(\[]?(?<before>[kMG]?Hz|[mu\u00B5n]?s|sec)[)\]]?)?["':=,;|\s]{1,20}(eeg_)?"""
        + Number + """ ?(?<after>[\p{L}/]{0,20})""";

    private const string Number = """(?<number>\d{1,12}([.,]\d{1,30})?(e[+-]?\d{1,3})?)""";

    private IEnumerable<CellRow> Lines => above.Where(row => row.Raw.Length is > 0 and <= LongestLine);

    /// <summary>Every different rate that is stated.</summary>
    public double[] Rates =>
        [.. Lines.Where(row => row.Raw.AsSpan().ContainsAnyInRange('0', '9'))
            .SelectMany(row => RateKey().Matches(row.Raw).Select(match => RateIn(match, isStep: false))
                .Concat(StepKey().Matches(row.Raw).Select(match => RateIn(match, isStep: true)))
                .Concat(Phrase().Matches(row.Raw).Select(match => RateIn(match, isStep: false))))
            .OfType<double>().Distinct()];

    /// <summary>The unit stated for all signals, or nothing.</summary>
    public string Unit =>
        Lines.Where(row => row.Raw.Contains("unit", StringComparison.OrdinalIgnoreCase))
            .Select(row => UnitKey().Match(row.Raw).Groups["unit"].Value)
            .FirstOrDefault(unit => UnitText.IsKnown(unit) && UnitText.Seconds(unit) is null, "");

    /// <summary>From the seconds between samples.</summary>
    public static double? RateOfStep(double seconds) =>
        1 / seconds is var rate && !(double.IsNormal(rate) && rate > 0) ? null
        : Math.Abs(rate - Math.Round(rate)) < RoundedStep * rate ? Math.Round(rate)
        : rate;

    /// <summary>A list of as many names as there are columns, as a row.</summary>
    public CellRow? Names(int width) =>
        (from row in Lines
         where row.Raw.AsSpan().ContainsAny(':', '=')
         from Match match in NamesKey().Matches(row.Raw)
         from marks in (string[])[",;", " \t"]
         let names = match.Groups["list"].Value
             .Split([.. marks], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
         where names.Length == width && width > 1 && !names.Any(name => NumberText.Classify(name) == CellKind.Number)
         select CellRow.Of(row.Line, [.. names.Select(name => name.Trim('"', '\'', ','))], row.Raw)).FirstOrDefault();

    [GeneratedRegex(
        """(\b(sampl(e|ing)[ _-]?(rate|freq(uency)?)|(scan|acquisition)[ _]rate|sampled at|s_?rate|sfreq|abtastrate)"""
        + "|" + FieldStart + "(sampling|rate|fs))" + Value, Loose)]
    private static partial Regex RateKey();

    [GeneratedRegex(
        """(\b(sampl(e|ing)[ _-]?(interval|period)|time[ _]?step|delta_?[xt]|x[ _]?increment)"""
        + "|" + FieldStart + "(interval|dt))" + Value, Loose)]
    private static partial Regex StepKey();

    /// <summary>With no key: "recorded at 256 Hz", "512 samples per second", "2 msec/sample".</summary>
    [GeneratedRegex(
        """((?<=\b(recorded|acquired|digiti[sz]ed) at )""" + Number + " ?(?<after>k?Hz)"
        + """|(?<![\w.,])""" + Number + """ ?((?<after>samples/s|Sa?/s\b|sps\b)|samples per sec"""
        + "|(?<after>[mu]?s(ec)?)/sample))",
        Loose)]
    private static partial Regex Phrase();

    [GeneratedRegex(FieldStart + """units?["']?\s?[:=][\s"']{0,4}(?<unit>\p{L}{1,20})\s{0,4}($|[,;|"'])""", Loose)]
    private static partial Regex UnitKey();

    /// <summary>The list is in brackets, or runs to the next key or the end of the line.</summary>
    [GeneratedRegex(
        FieldStart + """(labels?|columns?|channels|fields|(channel |column )?names)["']?\s?[:=]=?\s{0,4}"""
        + """(\[(?<list>[^\[\]]*)\]|(?<list>[^:=]*?)($|[,;][^,;:=]{1,40}[:=]))""", Loose)]
    private static partial Regex NamesKey();

    private static double? Hertz(string unit) => unit.ToLowerInvariant() switch
    {
        "hz" or "hertz" or "sps" or "s/s" or "sa/s" or "samples/s" or "samples/sec" or "samples/second" => 1,
        "khz" or "ksps" or "ks/s" or "ksa/s" => 1e3,
        "mhz" or "msps" or "ms/s" or "msa/s" when unit[0] == 'M' => 1e6,
        "ghz" or "gs/s" or "gsa/s" => 1e9,
        _ => null,
    };

    private double? RateIn(Match match, bool isStep)
    {
        var (text, after) = (match.Groups["number"].Value, match.Groups["after"].Value);
        if (separator == ',' && after.Length == 0)
        {
            text = text.Split(',')[0];
        }

        // In "1,000 Hz" the comma may mark thousands or decimals.
        if (text is [not '0', .., ',', _, _, _] or [not '0', ',', _, _, _])
        {
            return null;
        }

        var number = double.Parse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture);
        var unit = after.Length > 0 ? after : match.Groups["before"].Value;

        // A step of 4 with no unit is as likely in milliseconds as in seconds.
        var rate = unit.Length == 0 ? !isStep ? number : number < 1 ? RateOfStep(number) : null
            : Hertz(unit) is { } hertz ? number * hertz
            : UnitText.Seconds(unit) is { } seconds ? RateOfStep(number * seconds)
            : null;
        return rate is { } found && double.IsNormal(found) ? found : null;
    }
}

using System.Globalization;
using MathNet.Numerics.Statistics;

namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>A Markdown table, padded so that it reads in a terminal too.</summary>
internal sealed class MarkdownTable(params string[] headings)
{
    private readonly List<string[]> rows = [];

    public static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>A contrast, to the paper's three digits. Zero to rounding is 0.</summary>
    public static string Scientific(double value) =>
        value switch
        {
            < 1e-20 => "0",
            < 0.9995 => value.ToString("0.00e0", CultureInfo.InvariantCulture),
            < 9.995 => Fixed(value, 2),
            < 99.95 => Fixed(value, 1),
            _ => Fixed(value, 0),
        };

    public static string Percent(double share, int decimals = 0) => Fixed(100 * share, decimals) + "%";

    /// <summary>The mean and its standard error.</summary>
    public static string MeanOf(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return $"{Fixed(statistics.Mean, 2)} ± {Fixed(statistics.StandardDeviation / Math.Sqrt(statistics.Count), 2)}";
    }

    public void Add(params object[] cells) =>
        rows.Add([.. cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "")]);

    public override string ToString()
    {
        int[] widths = [.. headings.Select(
            (heading, k) => rows.Select(row => row[k].Length).Append(heading.Length).Append(3).Max())];
        string Line(IEnumerable<string> cells) =>
            $"| {string.Join(" | ", cells.Select((cell, k) => cell.PadLeft(widths[k])))} |\n";
        var rules = widths.Select(width => new string('-', width - 1) + ":");
        return Line(headings) + Line(rules) + string.Concat(rows.Select(Line));
    }
}

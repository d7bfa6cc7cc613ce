using MathNet.Numerics.Statistics;

namespace WaveletIca.Benchmarks;

/// <summary>Markdown tables on standard output, a row at a time.</summary>
internal static class Table
{
    public static void Head(params IEnumerable<string> titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine($"|{string.Concat(titles.Select(_ => "---|"))}");
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>Three significant digits, and nothing for a figure that was not measured.</summary>
    public static string Figure(double? value) => value switch
    {
        null or double.NaN => "",
        >= 99.95 => $"{value:N0}",
        >= 9.995 => $"{value:F1}",
        >= 0.9995 => $"{value:F2}",
        >= 0.01 or <= -0.01 => $"{value:F3}",
        _ => $"{value:F4}",
    };

    /// <summary>The mean ± its standard error. Runs that failed, and so are NaN, are counted in brackets.</summary>
    public static string MeanError(double[] runs)
    {
        double[] errors = [.. runs.Where(double.IsFinite)];
        var mean = errors.Mean();
        var format = mean >= 10 ? "F1" : mean >= 0.2 ? "F2" : "F3";
        var failed = errors.Length < runs.Length ? $" ({runs.Length - errors.Length})" : "";
        return $"{mean.ToString(format)} ± {(errors.StandardDeviation() / Math.Sqrt(errors.Length)).ToString(format)}{failed}";
    }

    /// <summary>The share of the cases that hold, and nothing if there are none.</summary>
    public static string Percent(bool[] cases) => cases.Length == 0 ? "" : $"{cases.Average(hit => hit ? 100.0 : 0):F1}%";
}

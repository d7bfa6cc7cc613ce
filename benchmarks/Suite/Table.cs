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
}

using System.Globalization;

namespace WaveletIca.Toolkit;

/// <summary>Numbers and lists as they stand in sentences, the same in every culture.</summary>
internal static class Wording
{
    private const int LongestList = 12;

    public static string Number(double value, string format = "#,0.#") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>"1 row", "2,500 rows".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) =>
        share is > 0 and < 0.0005 ? "under 0.1%" : Number(share, share < 0.0995 ? "0.0%" : "0%");

    /// <summary>"a", "a and b", "a, b and c"; a long list ends "and 9 more".</summary>
    public static string List(IReadOnlyList<string> items) => items.Count switch
    {
        1 => items[0],
        <= LongestList => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(LongestList - 2))} and {items.Count - LongestList + 2} more",
    };

    /// <summary>"Component 3" or "Components 1, 2 and 4", given indices from 0.</summary>
    public static string Components(IReadOnlyList<int> indices) =>
        $"{(indices.Count == 1 ? "Component" : "Components")} {List([.. indices.Select(i => $"{i + 1}")])}";
}

using System.Text;

namespace WaveletIca.Toolkit.Report;

/// <summary>The dependence of every pair, from 0 to 1, as a square of shaded cells.</summary>
internal static class DependenceGrid
{
    private const int Shades = 12;

    /// <summary>Draws the grid of those that are shown, with the mean and the most dependent pair beneath it.</summary>
    public static void Write(
        Html html, string caption, double[,] dependence, IReadOnlyList<string> names, int[] shown)
    {
        var size = shown.Length;
        var cells = new StringBuilder?[Shades + 1];
        var (sum, most, first, second) = (0.0, -1.0, 0, 0);
        for (var i = 0; i < size; i++)
        {
            for (var k = 0; k < i; k++)
            {
                var value = Math.Clamp(double.MaxNumber(0, dependence[shown[i], shown[k]]), 0, 1);
                sum += value;
                (most, first, second) = value > most ? (value, shown[k], shown[i]) : (most, first, second);
                (cells[(int)Math.Round(Shades * value)] ??= new()).Append($"M{k} {i}h1v1h-1zM{i} {k}h1v1h-1z");
            }
        }

        html.Add($"""<figure class="grid"><figcaption>{caption}</figcaption>""");
        html.Add($"""
            <svg viewBox="0 0 {size} {size}" role="img" aria-label="{caption}"
            shape-rendering="crispEdges">
            """);
        for (var shade = 1; shade <= Shades; shade++)
        {
            html.Add($"""<path fill-opacity="{(double)shade / Shades}" d="{cells[shade]?.ToString()}"/>""");
        }

        html.Add($"""<path class="diagonal" vector-effect="non-scaling-stroke" d="M0 0 {size} {size}"/></svg>""");
        if (size > 1)
        {
            html.Add($"<p>Mean <b>{2 * sum / (size * (size - 1.0)):0.00}</b>. Largest <b>{most:0.00}</b>,");
            html.Add($"between <bdi>{names[first]}</bdi> and <bdi>{names[second]}</bdi>.</p>");
        }

        html.Add($"</figure>");
    }
}

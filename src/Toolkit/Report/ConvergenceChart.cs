using WaveletIca.Toolkit.Plots;

namespace WaveletIca.Toolkit.Report;

/// <summary>The history of a fit, by whichever measure its method keeps.</summary>
internal static class ConvergenceChart
{
    private const int MostPoints = 1000;

    public static void Write(Html html, IcaModel model)
    {
        var byContrast = model.Trace.Any(point => point.Contrast > 0);
        double Measure(IcaIteration point) => (byContrast ? point.Contrast : point.Residual) ?? 0;

        var points = model.Trace.Where(point => Measure(point) > 0).ToArray();
        points = [.. points.Where((_, i) => (points.Length - 1 - i) % ((points.Length / MostPoints) + 1) == 0)];
        if (points.Length < 2)
        {
            html.Add($"""<p class="note">This fit has no history to draw.</p>""");
            return;
        }

        var note = byContrast
            ? "The contrast measures the dependence that is left. It should fall, then level off."
            : "How far the fit still wanted to move, in standard errors. It can rise when more rows are brought in.";
        var line = new Line([.. points.Select(point => (double)point.Iteration)], [.. points.Select(Measure)])
        {
            Markers = points.Length <= 40,
        };
        var chart = new LineChart("iteration", byContrast ? "contrast" : "largest step", [line]);
        html.Add($"""<p class="note">{note}</p><figure>""");
        html.AddTrusted((chart with { LogY = true, Width = 460, Height = 260 }).ToSvgElement());
        html.Add($"</figure>");
    }
}

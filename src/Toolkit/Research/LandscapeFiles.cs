using WaveletIca.Toolkit.Plots;
using static System.FormattableString;

namespace WaveletIca.Toolkit.Research;

/// <summary>A landscape as a table and as a picture.</summary>
internal static class LandscapeFiles
{
    public static string Csv(IReadOnlyList<LandscapePoint> points) =>
        (points[0].AmariError is null ? "degrees,contrast\n" : "degrees,contrast,amari\n")
        + string.Concat(points.Select(point =>
            Invariant($"{point.Degrees},{point.Contrast}{(point.AmariError is null ? "" : ",")}{point.AmariError}\n")));

    /// <summary>Writes STEM.csv and STEM.svg.</summary>
    public static void Write(OutputFiles files, string stem, string title, IReadOnlyList<LandscapePoint> points)
    {
        double[] degrees = [.. points.Select(point => point.Degrees)];
        List<Line> lines = [new(degrees, [.. points.Select(point => point.Contrast)]) { Name = "contrast" }];
        if (points[0].AmariError is not null)
        {
            lines.Add(new(degrees, [.. points.Select(point => point.AmariError!.Value)])
            {
                Name = "Amari error",
                Dashed = true,
                OnRightAxis = true,
            });
        }

        var chart = new LineChart("angle (degrees)", "contrast", lines) { Title = title, RightLabel = "Amari error" };
        files.WriteText(stem + ".csv", Csv(points));
        files.WriteText(stem + ".svg", chart.ToSvgFile());
    }
}

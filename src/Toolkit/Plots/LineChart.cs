using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace WaveletIca.Toolkit.Plots;

/// <summary>Curves over one horizontal axis, drawn as SVG by OxyPlot.</summary>
internal sealed partial record LineChart(string? XLabel, string? YLabel, IReadOnlyList<Line> Lines)
{
    private const string RightKey = "right";

    // Told apart by readers with any common kind of colour blindness.
    private static readonly OxyColor[] Colours =
    [
        OxyColor.FromRgb(0x1f, 0x5f, 0xa8),
        OxyColor.FromRgb(0xd5, 0x5e, 0x00),
        OxyColor.FromRgb(0x00, 0x8a, 0x66),
        OxyColor.FromRgb(0xb0, 0x56, 0x9a),
        OxyColor.FromRgb(0x56, 0xb4, 0xe9),
        OxyColor.FromRgb(0x55, 0x55, 0x55),
    ];

    public string? Title { get; init; }

    /// <summary>The label of the axis that lines with <see cref="Line.OnRightAxis"/> use.</summary>
    public string? RightLabel { get; init; }

    /// <summary>Whether the left axis is logarithmic.</summary>
    public bool LogY { get; init; }

    public bool LogX { get; init; }

    /// <summary>Whether to leave out the left axis, for a small chart that only shows a shape.</summary>
    public bool ShapeOnly { get; init; }

    public int Width { get; init; } = 640;

    public int Height { get; init; } = 400;

    /// <summary>The text of a whole .svg file.</summary>
    public string ToSvgFile() =>
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{Height}" viewBox="0 0 {Width} {Height}">
        <rect width="100%" height="100%" fill="white"/>
        {Drawing()}</svg>

        """;

    /// <summary>An svg element for an HTML page, which scales with its container.</summary>
    public string ToSvgElement() => $"""<svg viewBox="0 0 {Width} {Height}">{Drawing()}</svg>""";

    /// <summary>The content of OxyPlot's svg element.</summary>
    private string Drawing()
    {
        // Its clips have the same ids in every drawing, which clash in one page, and they cut text that is set in a
        // wider font than it measured. Our axes span the data, so nothing needs clipping.
        var svg = SvgExporter.ExportToString(ToPlot(), Width, Height, isDocument: false);
        var start = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        return Surplus().Replace(svg[start..svg.LastIndexOf("</svg>", StringComparison.Ordinal)], "");
    }

    /// <summary>Clips, indentation, and the digits of coordinates after the first decimal.</summary>
    [GeneratedRegex("""<defs>[\s\S]*?</defs>| clip-path="[^"]*"|\r?\n *|(?<=\.\d)\d+(?=[ ,")][^<>]*>)""")]
    private static partial Regex Surplus();

    private PlotModel ToPlot()
    {
        var plot = new PlotModel
        {
            Title = Printable(Title),
            TitleFontSize = 14,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Culture = CultureInfo.InvariantCulture,
            TextColor = OxyColor.FromRgb(0x44, 0x4c, 0x56),
            PlotAreaBorderColor = OxyColor.FromRgb(0xc5, 0xcc, 0xd3),
            DefaultColors = Colours,
        };
        var bottom = Styled(LogX ? new LogarithmicAxis() : new LinearAxis(), AxisPosition.Bottom, XLabel);
        bottom.MinimumPadding = bottom.MaximumPadding = 0;
        plot.Axes.Add(bottom);
        var left = Styled(LogY ? new LogarithmicAxis() : new LinearAxis(), AxisPosition.Left, YLabel);
        plot.Axes.Add(left);
        if (ShapeOnly)
        {
            left.IsAxisVisible = false;
            bottom.IntervalLength = 36;
            plot.Padding = new OxyThickness(0);
            plot.PlotMargins = new OxyThickness(10, 2, 14, 22);
        }

        if (Lines.Any(line => line.OnRightAxis))
        {
            plot.Axes.Add(Styled(new LinearAxis { Key = RightKey }, AxisPosition.Right, RightLabel));
        }

        if (Lines.Any(line => line.Name is not null))
        {
            plot.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopCenter,
                LegendOrientation = LegendOrientation.Horizontal,
            });
        }

        foreach (var line in Lines)
        {
            plot.Series.Add(ToSeries(line));
        }

        return plot;
    }

    private LineSeries ToSeries(Line line)
    {
        var series = new LineSeries
        {
            Title = Printable(line.Name),
            StrokeThickness = 1.5,
            LineStyle = line.Dashed ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = line.Markers ? MarkerType.Circle : MarkerType.None,
            MarkerSize = 2.5,
            YAxisKey = line.OnRightAxis ? RightKey : null,
        };
        for (var i = 0; i < line.X.Count; i++)
        {
            var y = line.Y[i];
            var drawable = double.IsFinite(y) && (y > 0 || !LogY || line.OnRightAxis);
            series.Points.Add(drawable ? new DataPoint(line.X[i], y) : DataPoint.Undefined);
        }

        return series;
    }

    private static Axis Styled(Axis axis, AxisPosition position, string? label)
    {
        axis.Position = position;
        axis.Title = Printable(label);
        axis.AxisTitleDistance = 12;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.TicklineColor = OxyColor.FromRgb(0xc5, 0xcc, 0xd3);
        axis.MajorGridlineColor = OxyColor.FromRgb(0xec, 0xef, 0xf2);
        axis.MajorGridlineStyle = position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid;
        return axis;
    }

    /// <summary>Labels can come from files, and XML has no way to write most control characters.</summary>
    private static string? Printable(string? text) =>
        text is null
            ? null
            : string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
}

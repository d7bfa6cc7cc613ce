using OxyPlot;
using WaveletIca.Core.Signal;
using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Toolkit.Report;

/// <summary>Each component's mixing weights, spread smoothly over a head.</summary>
internal sealed class ScalpMaps
{
    /// <summary>The side of each picture. The browser smooths it.</summary>
    private const int Pixels = 28;

    private static readonly OxyColor Negative = OxyColor.FromRgb(0x1f, 0x5f, 0xa8);
    private static readonly OxyColor Positive = OxyColor.FromRgb(0xc8, 0x2d, 0x1e);

    private readonly double[,] points;
    private readonly double[,] weights;
    private readonly double[,] pictures;

    public ScalpMaps(IcaModel model, HeadLayout layout)
    {
        var mixing = model.Mixing;
        int[] channels = [.. Enumerable.Range(0, model.ChannelCount).Where(i => layout.Places[i] is not null)];

        // Sensors far down the head would lie outside its outline.
        var reach = Math.Max(1, layout.Places.Max(place => place is var (x, y) ? double.Hypot(x, y) : 0));
        points = new double[channels.Length, 2];
        weights = new double[channels.Length, model.ComponentCount];
        for (var i = 0; i < channels.Length; i++)
        {
            var place = layout.Places[channels[i]]!.Value;
            (points[i, 0], points[i, 1]) = (place.X / reach, place.Y / reach);
            for (var k = 0; k < model.ComponentCount; k++)
            {
                weights[i, k] = mixing[channels[i], k];
            }
        }

        var places = new double[Pixels * Pixels, 2];
        for (var i = 0; i < Pixels * Pixels; i++)
        {
            places[i, 0] = (((2 * (i % Pixels)) + 1.0) / Pixels) - 1;
            places[i, 1] = 1 - (((2 * (i / Pixels)) + 1.0) / Pixels);
        }

        pictures = ThinPlate.interpolate(points, weights, places);
    }

    /// <summary>Defines the outline and the electrodes, once for the page.</summary>
    public void WriteHead(Html html)
    {
        html.Add($"""<svg class="defs"><clipPath id="scalp"><circle r="100"/></clipPath><g id="head">""");
        html.Add($"""
            <g fill="none" stroke="#333" stroke-width="2"><circle r="100"/>
            <path d="M-14-99 0-116 14-99M-99-16q-11-2-11 16t11 16M99-16q11-2 11 16t-11 16"/></g>
            """);
        for (var i = 0; i < points.GetLength(0); i++)
        {
            html.Add($"""<circle r="1.8" fill="#333" cx="{100 * points[i, 0]:0}" cy="{-100 * points[i, 1]:0}"/>""");
        }

        html.Add($"</g></svg>");
    }

    public void Write(Html html, int component)
    {
        var largest = Enumerable.Range(0, weights.GetLength(0)).Max(i => Math.Abs(weights[i, component]));
        var colours = new OxyColor[Pixels, Pixels];
        for (var i = 0; i < Pixels * Pixels; i++)
        {
            var share = largest > 0 ? pictures[i, component] / largest : 0;
            colours[i % Pixels, i / Pixels] =
                OxyColor.Interpolate(OxyColors.White, share < 0 ? Negative : Positive, Math.Min(1, Math.Abs(share)));
        }

        var png = Convert.ToBase64String(OxyImage.Create(colours, ImageFormat.Png).GetData());
        html.Add($"""
            <svg class="scalp" viewBox="-114 -119 228 222" role="img" aria-label="Scalp map">
            <image x="-100" y="-100" width="200" height="200" clip-path="url(#scalp)"
            href="data:image/png;base64,{png}"/>
            <use href="#head"/></svg>
            """);
    }
}

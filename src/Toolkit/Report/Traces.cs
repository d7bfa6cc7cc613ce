using System.Text;
using WaveletIca.Core.Signal;

namespace WaveletIca.Toolkit.Report;

/// <summary>
/// Signals against time, as the band between an envelope's minima and maxima. They are bare paths that stretch to any
/// width, with their labels in HTML: a whole drawing would shrink its text on a phone.
/// </summary>
internal static class Traces
{
    private const int Height = 100;

    /// <summary>Draws one column, once and for all.</summary>
    public static void Write(Html html, Envelope envelope, int column)
    {
        var (low, high) = (envelope.Low(column), envelope.High(column));
        html.Add($"""
            <svg class="trace" role="img" aria-label="Trace" viewBox="0 -3 {Math.Max(1, low.Length - 1)} {Height + 6}"
            preserveAspectRatio="none"><path class="band" d="{Band(low, high)}"/></svg>
            """);
    }

    /// <summary>A trace of a column of <see cref="PageData"/>, which the script draws for the part in view.</summary>
    public static void WriteLive(Html html, int column) =>
        html.Add($"""
            <svg class="trace" role="img" aria-label="Trace" data-column="{column}" viewBox="0 -3 1000 {Height + 6}"
            preserveAspectRatio="none"><path class="band"/><path/></svg>
            """);

    public static void WriteLiveAxis(Html html) => html.Add($"""<div class="axis" data-axis></div>""");

    /// <summary>Labels round times, or row numbers if the rate is unknown, from row <paramref name="start"/>.</summary>
    public static void WriteAxis(Html html, long start, long rows, double? rate, int mostTicks)
    {
        var (perUnit, unit) = rate switch
        {
            null => (1, ""),
            _ when rows > 4 * 3600 * rate => (3600 * rate.Value, " h"),
            _ when rows > 600 * rate => (60 * rate.Value, " min"),
            _ => (rate.Value, " s"),
        };
        var (first, span) = (start / perUnit, rows / perUnit);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(span / mostTicks)));
        var step = decade * new[] { 1, 2, 5, 10 }.First(multiple => multiple * decade * 1.001 >= span / mostTicks);
        html.Add($"""<div class="axis">""");
        for (var tick = Math.Ceiling(first / step); (tick * step) - first < span - (0.6 * span / mostTicks); tick++)
        {
            var left = 100 * ((tick * step) - first) / span;
            html.Add($"""<span style="left:{left}%">{tick * step:#,0.#########}{unit}</span>""");
        }

        html.Add($"</div>");
    }

    /// <summary>
    /// One closed outline for each run between gaps: out along the maxima, and back along the minima.
    /// </summary>
    private static string Band(double[] low, double[] high)
    {
        var (bottom, top) = Range(low, high);
        int Y(double value) =>
            top > bottom ? (int)Math.Round(Height * Math.Clamp((top - value) / (top - bottom), 0, 1)) : Height / 2;

        var path = new StringBuilder();
        for (var first = 0; first < low.Length; first++)
        {
            if (double.IsNaN(low[first] + high[first]))
            {
                continue;
            }

            var last = first;
            path.Append('M').Append(first).Append(' ').Append(Y(high[first])).Append('l');
            for (; last + 1 < low.Length && !double.IsNaN(low[last + 1] + high[last + 1]); last++)
            {
                Step(path, " 1", Y(high[last + 1]) - Y(high[last]));
            }

            Step(path, " 0", Y(low[last]) - Y(high[last]));
            for (var i = last; i > first; i--)
            {
                Step(path, "-1", Y(low[i - 1]) - Y(low[i]));
            }

            path.Append('z');
            first = last;
        }

        return path.ToString();
    }

    private static void Step(StringBuilder path, string across, int down) =>
        path.Append(across).Append(down < 0 ? '-' : ' ').Append(Math.Abs(down));

    /// <summary>
    /// The whole range, unless a few wild values would flatten all the rest: those are cut at the edge.
    /// </summary>
    public static (double Bottom, double Top) Range(double[] low, double[] high)
    {
        var (lows, highs) = (Array.FindAll(low, double.IsFinite), Array.FindAll(high, double.IsFinite));
        if (lows.Length == 0 || highs.Length == 0)
        {
            return (0, 0);
        }

        Array.Sort(lows);
        Array.Sort(highs);
        var (usualLow, usualHigh) = (lows[lows.Length / 50], highs[^(1 + (highs.Length / 50))]);
        var margin = usualHigh > usualLow ? 3 * (usualHigh - usualLow) : double.PositiveInfinity;
        return (Math.Max(lows[0], usualLow - margin), Math.Min(highs[^1], usualHigh + margin));
    }
}

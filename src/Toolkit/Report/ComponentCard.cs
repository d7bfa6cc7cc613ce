using WaveletIca.Core.Signal;
using WaveletIca.Toolkit.Plots;
using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>All that the report shows of one component.</summary>
internal sealed class ComponentCard(Component component, ReportSubject subject, Summary summary)
{
    private const int SpectrumPoints = 128;

    /// <summary>Its source's column in <see cref="PageData"/>.</summary>
    public required int Column { get; init; }

    /// <summary>The class that colours it by its label.</summary>
    public required string Colour { get; init; }

    private int Index => component.Index;

    private ComponentLabel Label => subject.Labels[Index];

    private string Caption => $"{Label.Name} {Number(Label.Confidence, "0.00")}";

    /// <summary>The component's row among the stacked sources.</summary>
    public void WriteLane(Html html)
    {
        html.Add($"""<div class="lane {Colour}" data-component="{Index + 1}"><span class="name">""");
        WriteTick(html);
        html.Add($"""<a href="#component-{Index + 1}">{Index + 1}</a></span><div>""");
        if (Label.Kind != ComponentKind.Other)
        {
            html.Add($"""<span class="label">{Caption}</span>""");
        }

        Traces.WriteLive(html, Column);
        html.Add($"</div></div>");
    }

    public void Write(Html html, ScalpMaps? scalp)
    {
        html.Add($"""
            <article id="component-{Index + 1}" class="card {Colour}" data-component="{Index + 1}">
            <h3><label>
            """);
        WriteTick(html);
        var reasons = string.Join("; ", Label.Reasons);
        html.Add($"""Component {Index + 1}</label> <span class="label">{Caption}</span></h3>""");
        html.Add($"""<p class="reasons">{reasons[..1].ToUpperInvariant()}{reasons[1..]}.</p>""");
        WriteFigures(html);
        summary.Player?.Write(html, $"Component {Index + 1}", summary.SourceExcerpt!.Column(Index));
        Traces.WriteLive(html, Column);
        Traces.WriteLiveAxis(html);
        html.Add($"""<div class="panels">""");
        WriteWeights(html, scalp);
        WriteCloseUp(html);
        WriteDensity(html);
        WriteSpectrum(html);
        html.Add($"</div></article>");
    }

    private void WriteTick(Html html)
    {
        var isTicked = subject.Ticked.Contains(Index);
        html.Add($"""<input type="checkbox" value="{Index + 1}" aria-label="Remove component {Index + 1}" """);
        html.Add($"""{(Label.IsArtefact ? "data-artefact" : "")} {(isTicked ? "checked" : "")}>""");
    }

    private void WriteFigures(Html html)
    {
        var (reliability, error) = (component.Reliability, component.StandardError);
        var kurtosis = summary.Histogram.ExcessKurtosis(Index);
        html.Add($"""
            <p class="figures">
            <span class="badge {(reliability == Verdict.Reliable ? "good" : "warning")}">{reliability}</span>
            """);
        html.Add($"<span><b>{Percent(component.Variance)}</b> of the variance</span>");
        if (component.Stability is { } stability)
        {
            html.Add($"<span>stability <b>{Number(stability, "0.00")}</b></span>");
        }

        html.Add($"<span>standard error <b>{(error < 1 ? Percent(error) : "100% or more")}</b></span>");
        html.Add($"<span>excess kurtosis <b>{(double.IsFinite(kurtosis) ? Number(kurtosis, "0.0") : "none")}</b>");
        html.Add($"</span></p>");
    }

    private void WriteWeights(Html html, ScalpMaps? scalp)
    {
        if (scalp is null)
        {
            html.Add($"<figure><figcaption>{component.Weights.Caption}</figcaption>");
            component.Weights.WriteBars(html);
        }
        else
        {
            html.Add($"<figure><figcaption>Strongest at <bdi>{component.Weights.StrongestChannel}</bdi></figcaption>");
            scalp.Write(html, Index);
        }

        html.Add($"</figure>");
    }

    private void WriteCloseUp(Html html)
    {
        var values = summary.CloseUps.Values(Index);
        var envelope = new Envelope(1, values.Length, 300);
        envelope.Add(values);
        html.Add($"""
            <figure class="close-up"><figcaption>Around its largest peak
            <button type="button" data-action="largest"
            aria-label="Zoom to a peak of component {Index + 1}">Zoom</button>
            </figcaption>
            """);
        Traces.Write(html, envelope, 0);
        Traces.WriteAxis(html, summary.CloseUps.Start(Index), values.Length, subject.Rate, mostTicks: 3);
        html.Add($"</figure>");
    }

    private void WriteDensity(Html html)
    {
        var histogram = summary.Histogram;
        Line[] lines =
        [
            new(histogram.Centres, histogram.Density(Index)),
            new(histogram.Centres, histogram.Gaussian) { Dashed = true },
        ];
        WriteChart(html, "Density; Gaussian dashed", new LineChart(null, null, lines));
    }

    private void WriteSpectrum(Html html)
    {
        var power = summary.Spectrum.Power(Index);
        var step = summary.Spectrum.Step * (subject.Rate ?? 1);
        var logarithmic = subject.Rate > 600 && power.Length > SpectrumPoints;

        // Each point is the highest entry of its stretch, so that a narrow line survives.
        var points = Enumerable.Range(1, power.Length - 1)
            .GroupBy(f => (int)(SpectrumPoints * (logarithmic ? Math.Log(f, power.Length) : (double)f / power.Length)))
            .Select(stretch => stretch.MaxBy(f => power[f]))
            .ToArray();
        var floor = 1e-7 * power.Max();
        var line = new Line([.. points.Select(f => f * step)], [.. points.Select(f => Math.Log10(power[f] + floor))]);
        var unit = subject.Rate is null ? "cycles a row" : "Hz";
        WriteChart(html, $"Spectrum in {unit}, log power", new LineChart(null, null, [line]) { LogX = logarithmic });
    }

    private static void WriteChart(Html html, string caption, LineChart chart)
    {
        html.Add($"<figure><figcaption>{caption}</figcaption>");
        html.AddTrusted((chart with { ShapeOnly = true, Width = 210, Height = 135 }).ToSvgElement());
        html.Add($"</figure>");
    }
}

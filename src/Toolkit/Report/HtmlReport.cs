using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>The report of a separation: one page that loads nothing.</summary>
internal sealed class HtmlReport
{
    private const string Policy =
        "default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    /// <summary>
    /// The bytes that a page stays within, so that it can be mailed. The signals take what is left of them.
    /// </summary>
    private const int MostBytes = 4_800_000;

    private static readonly string[] Scripts = ["report.data.js", "report.draw.js", "report.js"];

    private readonly IcaModel model;
    private readonly ReportSubject subject;
    private readonly Shown shown;
    private readonly Summary summary;

    private HtmlReport(IcaModel model, ReportSubject subject)
    {
        (this.model, this.subject, shown) = (model, subject, Shown.Of(model, subject));
        summary = new(model, subject, shown);
    }

    /// <summary>
    /// Writes the page for some channels and their sources, and leaves the stream open. NaN is a gap.
    /// </summary>
    public static void Write(
        Stream stream, IcaModel model, ReportSubject subject, LazyMatrix channels, LazyMatrix sources, Work work)
    {
        var report = new HtmlReport(model, subject);
        foreach (var (start, count) in work.Ranges(channels.Count, channels.BlockRows, "Drawing the report"))
        {
            using var channelBlock = channels.Rent(start, count);
            using var sourceBlock = sources.Rent(start, count);
            report.summary.Add(channelBlock.Span, sourceBlock.Span, count);
        }

        var (html, script) = (report.Markup(), string.Concat(Scripts.Select(Resource)));
        new PageData(model, subject, report.summary, report.shown)
            .Write(html, channels, sources, MostBytes - html.Bytes - script.Length, work);
        html.AddTrusted($"<script>{script}</script></body></html>\n");
        html.WriteTo(stream);
    }

    private Html Markup()
    {
        var (html, opening) = (new Html(), new Opening(model, subject, shown));
        var cards = Component.AllOf(model)
            .Where(component => shown.Components.Contains(component.Index))
            .Select((component, i) => new ComponentCard(component, subject, summary)
            {
                Column = shown.Channels.Length + i,
                Colour = opening.ColourOf(subject.Labels[component.Index]),
            })
            .ToArray();
        WriteHead(html);
        opening.Write(html);
        WriteTraces(html, cards);
        WriteComponents(html, cards);
        WriteChecks(html);
        html.Add($"</main>");
        new Dock(model, subject, shown).Write(html);
        return html;
    }

    private void WriteHead(Html html)
    {
        var letters = shown.Channels.Max(channel => model.ChannelNames[channel].Length);
        html.Add($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{subject.Title}: independent components</title>
            """);
        html.AddTrusted($"<style>{Resource("report.css")}</style>");
        html.Add($"""
            </head><body style="--letters:{letters}"><a class="skip" href="#dock">Skip to the comparison and the zoom</a>
            <noscript>The traces are drawn by a script in this file. Allow scripts to see them.</noscript>
            <main><h1><bdi>{subject.Title}</bdi></h1><p class="lead">
            """);
        html.Add($"{Count(model.ComponentCount, "component")} from {Count(model.ChannelCount, "channel")}");
        html.Add($"of rank {model.Diagnostics.Rank} · {Count(subject.RowCount, "row")}");
        if (subject.Rate is { } rate)
        {
            html.Add($"· {subject.RowCount / rate:#,0.##} s at {rate:#,0.####} Hz");
        }

        html.Add($"</p>");
    }

    private void WriteTraces(Html html, ComponentCard[] cards)
    {
        var filter = subject.HighPass is { } cutoff ? $", after a {Number(cutoff, "0.###")} Hz high-pass" : "";
        html.Add($"""
            <div class="stacks{(model.ChannelCount > 12 ? " many" : "")}">
            <section id="channels"><h2>Channels</h2>
            """);
        html.Add($"""<p class="note">What was recorded{filter}. Each has its own scale.</p>""");
        foreach (var (column, channel) in shown.Channels.Index())
        {
            var name = model.ChannelNames[channel];
            html.Add($"""<div class="lane"><bdi class="name" title="{name}">{name}</bdi><div>""");
            Traces.WriteLive(html, column);
            html.Add($"</div></div>");
        }

        Traces.WriteLiveAxis(html);
        if (summary.ChannelExcerpt is { } excerpt)
        {
            html.Add($"""<p class="note">Hear <bdi>{model.ChannelNames[0]}</bdi>, then each component below.</p>""");
            summary.Player!.Write(html, model.ChannelNames[0], excerpt.Column(0));
        }

        html.Add($"""</section><section id="sources"><h2>Sources</h2>""");
        html.Add($"""<p class="note">What was found in them, largest first. Double-click to zoom, drag to pan.</p>""");
        foreach (var card in cards)
        {
            card.WriteLane(html);
        }

        Traces.WriteLiveAxis(html);
        html.Add($"</section></div>");
    }

    private void WriteComponents(Html html, ComponentCard[] cards)
    {
        html.Add($"""
            <section id="components"><h2>Each component</h2>
            <p class="note">Mixing weights say where a source shows: red adds to a channel and blue subtracts.
            The standard error estimates how much of the other sources is left in a component.
            The number after a label is its confidence, from 0 to 1.</p>
            """);
        var scalp = subject.Layout.HasMap ? new ScalpMaps(model, subject.Layout) : null;
        scalp?.WriteHead(html);
        foreach (var card in cards)
        {
            card.Write(html, scalp);
        }

        html.Add($"</section>");
    }

    private void WriteChecks(Html html)
    {
        html.Add($"""
            <div class="checks"><section id="dependence"><h2>Dependence between pairs</h2>
            <p class="note">Each cell is a pair, from the top left: white is independent (0), dark is dependent (1).</p>
            <div class="pair">
            """);
        string[] numbers = [.. Enumerable.Range(1, model.ComponentCount).Select(number => $"{number}")];
        var diagnostics = model.Diagnostics;
        DependenceGrid.Write(
            html, "Before: channels", diagnostics.ChannelDependence, model.ChannelNames, shown.Channels);
        DependenceGrid.Write(html, "After: sources", diagnostics.Dependence, numbers, shown.Components);
        html.Add($"""</div></section><section id="convergence"><h2>Convergence</h2>""");
        ConvergenceChart.Write(html, model);
        html.Add($"</section></div>");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

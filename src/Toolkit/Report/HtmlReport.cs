using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>
/// The report of a separation: one page that loads nothing. Give it every row in order, then write it.
/// </summary>
internal sealed class HtmlReport(IcaModel model, ReportSubject subject)
{
    private const string Policy =
        "default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private readonly Summary summary = new(model, subject);

    /// <summary>Takes the next rows of the recording, and their sources. A row of NaN is a gap.</summary>
    public void Add(ReadOnlySpan<double> rows, ReadOnlySpan<double> sources) => summary.Add(rows, sources);

    /// <summary>Writes the page, and leaves the stream open.</summary>
    public void Write(Stream stream)
    {
        var hints = new Hints(subject, summary);
        var cards = Component.AllOf(model)
            .Select(component => new ComponentCard(component, hints.For(component), subject, summary))
            .ToArray();

        var html = new Html();
        WriteHead(html);
        WriteVerdict(html, cards);
        WriteTraces(html, cards);
        WriteComponents(html, cards);
        WriteChecks(html);
        html.Add($"</main>");
        if (subject.Clean is { } clean)
        {
            WriteCommand(html, clean);
        }

        html.Add($"</body></html>");
        html.WriteTo(stream);
    }

    private void WriteHead(Html html)
    {
        html.Add($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{subject.Title}: independent components</title>
            """);
        html.AddTrusted($"<style>{Resource("report.css")}</style>");
        html.Add($"""</head><body><main><h1><bdi>{subject.Title}</bdi></h1><p class="lead">""");
        html.Add($"{Count(model.ComponentCount, "component")} from {Count(model.ChannelCount, "channel")}");
        html.Add($"of rank {model.Diagnostics.Rank} · {Count(subject.RowCount, "row")}");
        if (subject.Rate is { } rate)
        {
            html.Add($"· {subject.RowCount / rate:#,0.##} s at {rate:#,0.####} Hz");
        }

        html.Add($"</p>");
    }

    private void WriteVerdict(Html html, ComponentCard[] cards)
    {
        var findings = Verdict.Of(model);
        var reliable = Verdict.Reliabilities(model).Count(word => word == Verdict.Reliable);
        var mood = model.Converged && reliable > 0 ? "good" : "warning";
        html.Add($"""<div class="opening"><section id="verdict" class="box {mood}"><h2>{findings[0].Text}</h2><ul>""");
        var verb = reliable == 1 ? "is" : "are";
        html.Add($"<li>{reliable} of {Count(cards.Length, "component")} {verb} reliable.</li>");
        foreach (var finding in findings.Skip(1).Concat(subject.Notes.Select(note => new Finding(false, note))))
        {
            html.Add($"""<li class="{(finding.IsWarning ? "warning" : "")}">{finding.Text}</li>""");
        }

        html.Add($"</ul></section>");
        var notable = cards.Where(card => card.Hint?.Colour is not null).GroupBy(card => card.Hint!).ToArray();
        if (notable.Length > 0)
        {
            html.Add($"""<section id="notable" class="box"><h2>What stands out</h2><ul>""");
            foreach (var alike in notable)
            {
                int[] indices = [.. alike.Select(card => card.Index)];
                html.Add($"""<li><a class="{alike.Key.Colour}" href="#component-{indices[0] + 1}">""");
                html.Add($"{Components(indices)}</a>: {alike.Key.Text}.</li>");
            }

            html.Add($"""
                </ul>
                <p class="note">These are guesses from shape alone. Judge by the traces.</p></section>
                """);
        }

        html.Add($"</div>");
    }

    private void WriteTraces(Html html, ComponentCard[] cards)
    {
        var filter = subject.HighPass is { } cutoff ? $", after a {Number(cutoff, "0.###")} Hz high-pass" : "";
        html.Add($"""
            <div class="stacks{(model.ChannelCount > 12 ? " many" : "")}">
            <section id="channels"><h2>Channels</h2>
            """);
        html.Add($"""<p class="note">What was recorded{filter}. Each has its own scale.</p>""");
        for (var channel = 0; channel < model.ChannelCount; channel++)
        {
            var name = model.ChannelNames[channel];
            html.Add($"""<div class="lane"><bdi class="name" title="{name}">{name}</bdi><div>""");
            Traces.Write(html, summary.Channels, channel, $"channel-{channel + 1}");
            html.Add($"</div></div>");
        }

        Traces.WriteAxis(html, 0, subject.RowCount, subject.Rate, mostTicks: 6);
        if (summary.ChannelExcerpt is { } excerpt)
        {
            html.Add($"""<p class="note">Hear <bdi>{model.ChannelNames[0]}</bdi>, then each component below.</p>""");
            summary.Player!.Write(html, model.ChannelNames[0], excerpt.Column(0));
        }

        html.Add($"""</section><section id="sources"><h2>Sources</h2>""");
        html.Add($"""<p class="note">The signals found in the channels, largest first.</p>""");
        foreach (var card in cards)
        {
            card.WriteLane(html);
        }

        Traces.WriteAxis(html, 0, subject.RowCount, subject.Rate, mostTicks: 6);
        html.Add($"</section></div>");
    }

    private void WriteComponents(Html html, ComponentCard[] cards)
    {
        html.Add($"""
            <section id="components"><h2>Each component</h2>
            <p class="note">Mixing weights say where a source shows: red adds to a channel and blue subtracts.
            The further its density is from a Gaussian, the better it can be separated.
            The standard error estimates how much of the other sources is left in it. It assumes independent rows,
            so it is too small for a smooth signal.</p>
            """);
        var scalp = ScalpMaps.Of(model);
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
        DependenceGrid.Write(html, "Before: channels", model.Diagnostics.ChannelDependence, model.ChannelNames);
        DependenceGrid.Write(html, "After: sources", model.Diagnostics.Dependence, numbers);
        html.Add($"""</div></section><section id="convergence"><h2>Convergence</h2>""");
        ConvergenceChart.Write(html, model);
        html.Add($"</section></div>");
    }

    private static void WriteCommand(Html html, CleanLine clean)
    {
        var (before, after) = (ShellWords.Join(clean.Before), ShellWords.Join(clean.After));
        html.Add($"""
            <footer><p id="prompt">Tick components to build a clean command.</p>
            <div id="clean" hidden><code id="command">{before} --remove <b id="ticked"></b> {after}</code>
            <button id="copy" type="button">Copy</button></div></footer>
            """);
        html.AddTrusted($"<script>{Resource("report.js")}</script>");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

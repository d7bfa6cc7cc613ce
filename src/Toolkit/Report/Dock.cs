namespace WaveletIca.Toolkit.Report;

/// <summary>
/// The bar at the foot of the page: a few channels before and after, the zoom, and the clean command.
/// </summary>
internal sealed class Dock(IcaModel model, ReportSubject subject, Shown shown)
{
    private const int Lanes = 3;

    public void Write(Html html)
    {
        html.Add($"""
            <footer id="dock"><details open><summary>Channels <span class="before">before</span> and
            <span class="after">after</span> the ticked components are removed</summary><div id="preview">
            """);
        foreach (var (lane, chosen) in FirstChannels().Index())
        {
            WriteLane(html, lane, chosen);
        }

        html.Add($"""
            <div class="axis" data-axis></div></div></details>
            <div id="controls" role="group" aria-label="Zoom and pan">
            <button type="button" data-action="in" aria-keyshortcuts="+" title="Zoom in (+)">Zoom in</button>
            <button type="button" data-action="out" aria-keyshortcuts="-" title="Zoom out (-)">Out</button>
            <button type="button" data-action="whole" aria-keyshortcuts="0" title="The whole recording (0)">All</button>
            <button type="button" data-action="earlier" aria-label="Earlier" title="Earlier (left arrow)">←</button>
            <button type="button" data-action="later" aria-label="Later" title="Later (right arrow)">→</button>
            <button type="button" data-action="next" aria-keyshortcuts="n" title="n, or p for the one before">Next peak
            of <span id="followed"></span></button>
            <output id="view"></output></div>
            """);
        if (subject.Clean is { } clean)
        {
            var (before, after) = (ShellWords.Join(clean.Before), ShellWords.Join(clean.After));
            html.Add($"""
                <p id="prompt">Tick components to see their removal, and to build a clean command.</p>
                <div id="clean" hidden><code id="command">{before} --remove <b id="ticked"></b> {after}</code>
                <button id="copy" type="button">Copy</button></div>
                """);
        }

        html.Add($"</footer>");
    }

    private void WriteLane(Html html, int lane, int chosen)
    {
        html.Add($"""<div class="lane"><select aria-label="Channel {lane + 1} of the comparison">""");
        foreach (var (column, channel) in shown.Channels.Index())
        {
            var (name, unit) = (model.ChannelNames[channel], subject.Layout.Channels[channel].Unit);
            html.Add($"""<option value="{column}" data-unit="{Mention.Printable(unit, 12)}" """);
            html.Add($"""{(channel == chosen ? "selected" : "")}>{Mention.Printable(name, 40)}</option>""");
        }

        html.Add($"""
            </select><svg class="trace" role="img" aria-label="Before and after" viewBox="0 -3 1000 106"
            preserveAspectRatio="none"><path class="before"/><path class="after"/></svg>
            <span class="scale"></span></div>
            """);
    }

    /// <summary>
    /// Where the first artefact is strongest, the back of the head, and then channels spread over the rest.
    /// </summary>
    private IEnumerable<int> FirstChannels()
    {
        var mixing = model.Mixing;
        var first = subject.Labels.FirstOrDefault(label => label.IsArtefact)?.Component ?? 0;
        int[] wanted =
        [
            shown.Channels.MaxBy(channel => Math.Abs(mixing[channel, first])),
            shown.Channels[shown.Channels.Length / 2],
            .. subject.Layout.FromTheBack?.Intersect(shown.Channels).Take(1) ?? [],
        ];
        return wanted.Union(shown.Channels.Reverse()).Take(Lanes);
    }
}

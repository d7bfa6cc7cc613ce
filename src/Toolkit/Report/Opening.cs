using WaveletIca.Toolkit.Labels;
using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>The two boxes that open the page: how the fit went, and which components look like artefacts.</summary>
internal sealed class Opening(IcaModel model, ReportSubject subject, Shown shown)
{
    private readonly ComponentLabel[][] groups = [.. LabelSummary.Groups(subject.Labels)];

    /// <summary>The class that colours a component by its kind. A second heart has a colour of its own.</summary>
    public string ColourOf(ComponentLabel label) =>
        label.Kind == ComponentKind.Heart && !groups.First(group => group[0].Kind == label.Kind).Contains(label)
            ? "second-heart"
            : label.Name;

    public void Write(Html html)
    {
        html.Add($"""<div class="opening">""");
        WriteVerdict(html);
        if (groups.Length > 0)
        {
            WriteLabels(html);
        }

        html.Add($"</div>");
    }

    private void WriteVerdict(Html html)
    {
        var findings = Verdict.Of(model);
        var reliable = Verdict.Reliabilities(model).Count(word => word == Verdict.Reliable);
        var mood = model.Converged && reliable > 0 ? "good" : "warning";
        html.Add($"""<section id="verdict" class="box {mood}"><h2>{findings[0].Text}</h2><ul>""");
        var verb = reliable == 1 ? "is" : "are";
        html.Add($"<li>{reliable} of {Count(model.ComponentCount, "component")} {verb} reliable.</li>");
        foreach (var finding in findings.Skip(1).Concat(subject.Notes.Select(note => new Finding(false, note))))
        {
            html.Add($"""<li class="{(finding.IsWarning ? "warning" : "")}">{finding.Text}</li>""");
        }

        if (shown.Columns < model.ChannelCount + model.ComponentCount)
        {
            html.Add($"<li>This page has room for {Count(shown.Channels.Length, "channel")} and");
            html.Add($"{Count(shown.Components.Length, "component")}: those with a label, and the largest.</li>");
        }

        html.Add($"</ul></section>");
    }

    private void WriteLabels(Html html)
    {
        html.Add($"""<section id="notable" class="box"><h2>What stands out</h2><ul>""");
        foreach (var group in groups)
        {
            html.Add($"""<li class="{ColourOf(group[0])}"><b>{LabelSummary.Title(group)}:</b>""");
            foreach (var label in group.Where(label => shown.Components.Contains(label.Component))
                .OrderBy(label => (!label.IsArtefact, label.Component)))
            {
                var number = label.Component + 1;
                html.Add($"""<a href="#component-{number}" aria-label="Component {number}" """);
                html.Add($"""title="{label.Reasons[0]}">{(label.IsArtefact ? $"{number}" : $"({number})")}</a>""");
            }

            html.Add($"</li>");
        }

        html.Add($"""
            </ul><p class="note">Labels come from rules, so judge by the traces. <code>clean --auto</code> removes the
            components that are not in brackets.</p>
            """);
        if (subject.Labels.Any(label => label.IsArtefact))
        {
            html.Add($"""<button type="button" data-action="artefacts">Tick those</button>""");
            html.Add($"""<button type="button" data-action="none">Untick all</button>""");
        }

        html.Add($"</section>");
    }
}

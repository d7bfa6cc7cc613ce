using WaveletIca.Toolkit.Report;
using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Study;

/// <summary>group.html: one page with no script, which loads nothing, and links to the sittings' reports.</summary>
internal static class GroupPage
{
    /// <summary>Such as "12 sittings of 10 participants: 1 failed, 11 done."</summary>
    public static string Summary(GroupRow[] rows) =>
        $"{Count(rows.Length, "sitting")} of "
        + $"{Count(rows.DistinctBy(row => row.Sitting.Participant).Count(), "participant")}: "
        + $"{string.Join(", ", rows.CountBy(row => row.StateName).Select(state => $"{state.Value} {state.Key}"))}.";

    public static void Write(Stream stream, string title, GroupRow[] rows)
    {
        using var style = new StreamReader(typeof(GroupPage).Assembly.GetManifestResourceStream("group.css")!);
        var html = new Html();
        html.Add($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>{title}: the cleaning of a study</title>
            """);
        html.AddTrusted($"<style>{style.ReadToEnd()}</style>");
        html.Add($"""</head><body><main><h1><bdi>{title}</bdi></h1><p class="lead">{Summary(rows)}</p>""");
        WriteSection(html, "Look at these first", [.. rows.Where(row => row.Concerns.Length > 0)]);
        WriteSection(html, "Nothing stands out", [.. rows.Where(row => row.Concerns.Length == 0)]);
        html.Add($"""
            <p class="note">A name opens the sitting's report. To choose other components, set their status in its
            table to good or bad, and run the participant level again. Size is the standard deviation of the middle
            channel after cleaning, without drift. All figures are in <a href="group.tsv">group.tsv</a>.</p>
            """);
        foreach (var (command, count) in rows.Where(row => row.Figures is not null).CountBy(Concerns.CommandOf))
        {
            html.Add($"""<p class="note">{Count(count, "sitting")} cleaned by wavelet-ica {command}</p>""");
        }

        html.Add($"</main></body></html>");
        html.WriteTo(stream);
    }

    private static void WriteSection(Html html, string heading, GroupRow[] rows)
    {
        if (rows.Length == 0)
        {
            return;
        }

        html.Add($"""
            <h2>{heading} <span>{rows.Length}</span></h2><div class="scroll" tabindex="0"><table><thead><tr>
            <th class="name">Sitting</th><th class="progress">State</th><th class="number">Runs</th>
            <th class="number">Minutes</th><th class="number">Channels</th><th class="number">Bad</th>
            <th class="number">Size, µV</th><th class="removed">Components removed</th>
            <th class="share">Variance removed</th><th>Edit</th></tr></thead>
            """);
        Array.ForEach(rows, row => WriteRow(html, row));
        html.Add($"</table></div>");
    }

    private static void WriteRow(Html html, GroupRow row)
    {
        var mood = row.State == State.Failed ? "failed" : row.State == State.Done ? "done" : "waiting";
        html.Add($"""<tbody class="{mood}"><tr><th scope="row">""");
        WriteLink(html, row.Report, row.Sitting.Name);
        html.Add($"""</th><td><span class="state">{row.StateName}</span></td><td class="number">{row.Runs}</td>""");
        if (row.Figures is { } figures)
        {
            var kinds = figures.Removed.Count > 0 ? $"({figures.Kinds()})" : "";
            var edits = figures.Edited > 0 ? $" after {Count(figures.Edited, "edit")}" : "";
            html.Add($"""
                <td class="number">{figures.Seconds / 60:0.0}</td><td class="number">{figures.Channels}</td>
                <td class="number">{figures.BadChannels.Length}</td>
                <td class="number">{Concerns.Size(figures.Microvolts)}</td>
                <td>{figures.Removed.Values.Sum()} of {figures.Components} <small>{kinds}{edits}</small></td>
                <td><span class="bar"><i style="width:{100 * figures.VarianceRemoved:0.#}%"></i></span>
                {100 * figures.VarianceRemoved:0}%</td><td>
                """);
        }
        else
        {
            html.Add($"""<td colspan="6"></td><td>""");
        }

        WriteLink(html, row.Table, row.Table is null ? "" : "table");
        html.Add($"</td></tr>");
        if (row.Concerns.Length > 0)
        {
            html.Add($"""<tr><td colspan="10"><ul>""");
            Array.ForEach(row.Concerns, concern => html.Add($"<li>{concern.Text}</li>"));
            html.Add($"</ul></td></tr>");
        }

        html.Add($"</tbody>");
    }

    private static void WriteLink(Html html, string? path, string text)
    {
        if (path is null)
        {
            html.Add($"<bdi>{text}</bdi>");
        }
        else
        {
            var address = string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
            html.Add($"""<a href="{address}"><bdi>{text}</bdi></a>""");
        }
    }
}

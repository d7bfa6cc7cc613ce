using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit.Study;

/// <summary>
/// A sitting's components.tsv, whose statuses decide what is removed. Each row also holds the status that we suggested
/// and a tag of its model, so the table itself shows what a person changed, and of which components.
/// </summary>
internal sealed class ComponentTable(Derivative derivative, Sitting sitting)
{
    private const string Good = "good", Bad = "bad";

    private static readonly string[] Columns =
        ["component", "status", "label", "confidence", "variance", "reliability", "suggested", "model", "reasons"];

    public string Path { get; } = derivative.PathOf(sitting, "components.tsv");

    /// <summary>The edited tables of earlier models.</summary>
    public string[] Superseded =>
        [.. Directory.EnumerateFiles(derivative.FolderOf(sitting)).Order(StringComparer.Ordinal)
            .Where(path => path.StartsWith(derivative.PathOf(sitting, "superseded-"), StringComparison.Ordinal))];

    /// <summary>The letter keeps a spreadsheet from taking it for a number.</summary>
    public static string TagOf(string modelDigest) => $"m{modelDigest[..Math.Min(8, modelDigest.Length)]}";

    /// <summary>The table as the labels alone would have it.</summary>
    public static Tsv Suggest(AutoCleaning cleaning, string tag)
    {
        var model = cleaning.Projector.Model;
        var (variances, reliabilities) = (model.ExplainedVariance, Verdict.Reliabilities(model));
        return new(Columns, [.. cleaning.Labels.Select(string[] (label, k) =>
        {
            var status = cleaning.Artefacts.Contains(k) ? Bad : Good;
            return
            [
                $"{k + 1}", status, label.Name, Wording.Number(label.Confidence, "0.00"),
                Wording.Number(variances[k], "0.0000"), reliabilities[k], status, tag, string.Join("; ", label.Reasons),
            ];
        })]);
    }

    /// <summary>
    /// Leaves in place only a table of the given model. Another model's is removed, or set aside if it may have been
    /// edited; and one that was set aside comes back with its model.
    /// </summary>
    /// <param name="tag">The model's tag.</param>
    /// <param name="untagged">Whose the table is if it does not say.</param>
    public void BelongTo(string tag, string untagged)
    {
        if (File.Exists(Path))
        {
            var (owner, isEdited) = Inspect(tag);
            if ((owner ?? untagged) == tag)
            {
                return;
            }

            if (isEdited)
            {
                File.Move(Path, Aside(owner ?? untagged), overwrite: true);
            }

            File.Delete(Path);
        }

        if (File.Exists(Aside(tag)))
        {
            File.Move(Aside(tag), Path);
        }
    }

    /// <summary>
    /// Writes the table if there is none. New suggestions go into it around a person's edits and columns.
    /// </summary>
    public void Update(Tsv suggested, bool isNew)
    {
        if (!File.Exists(Path))
        {
            Derivative.Write(Path, suggested.ToBytes());
        }
        else if (isNew)
        {
            var (table, rows) = Read(suggested.Rows.Count);
            string[] added = [.. table.Header.Where(name => name.Length > 0 && !suggested.Has(name))];
            var merged = suggested.Rows.Zip(rows, string[] (ours, theirs) =>
            [
                ours[0], IsEdited(table, theirs) ? Status(table.Cell(theirs, "status"))! : ours[1], .. ours[2..],
                .. added.Select(name => table.Cell(theirs, name) ?? Tsv.None),
            ]);
            Derivative.Write(Path, new Tsv([.. Columns, .. added], [.. merged]).ToBytes());
        }
    }

    /// <summary>The components, from 0, whose status is bad.</summary>
    public int[] Removed(int count)
    {
        var (table, rows) = Read(count);
        return [.. Enumerable.Range(0, count).Where(k => Status(table.Cell(rows[k], "status")) == Bad)];
    }

    private static string? Status(string? cell) => cell?.ToLowerInvariant() switch
    {
        Good or "keep" => Good,
        Bad or "remove" or "reject" => Bad,
        _ => null,
    };

    private static bool IsEdited(Tsv table, string[] row) =>
        Status(table.Cell(row, "status")) != Status(table.Cell(row, "suggested"));

    private string Aside(string tag) =>
        derivative.PathOf(sitting, $"superseded-{string.Concat(tag.Where(char.IsAsciiLetterOrDigit).Take(16))}.tsv");

    private (string? Owner, bool IsEdited) Inspect(string likely)
    {
        try
        {
            var table = Tsv.Read(Path, "component", "status");
            string[] tags = [.. table.Rows.Select(row => table.Cell(row, "model")).OfType<string>()];
            return (
                tags.Contains(likely) ? likely : tags.FirstOrDefault(),
                table.Header.Except(Columns).Any() || table.Rows.Any(row => IsEdited(table, row)));
        }
        catch (RecordingException)
        {
            return (null, true);
        }
    }

    /// <summary>The row of each component, in whatever order the table has them.</summary>
    private (Tsv Table, string[][] Rows) Read(int count)
    {
        var (table, rows) = (Tsv.Read(Path, "component", "status"), new string[count][]);
        RecordingException Wrong(string what) =>
            new($"{Path} {what}. Mend the table, or delete it to have the suggestions back.");

        foreach (var row in table.Rows)
        {
            var (name, status) = (table.Cell(row, "component"), table.Cell(row, "status"));
            var number = Tsv.Number(name) is { } value && value >= 1 && value <= count && double.IsInteger(value)
                ? (int)value
                : throw Wrong($"has {Mention.Quote(name)} where a component from 1 to {count} should be");
            rows[number - 1] = rows[number - 1] is not null ? throw Wrong($"has two rows for component {number}")
                : Status(status) is not null ? row
                : throw Wrong($"gives component {number} the status {Mention.Quote(status)}, and not good or bad");
        }

        return Array.IndexOf(rows, null) is >= 0 and var missing
            ? throw Wrong($"has no row for component {missing + 1}")
            : (table, rows);
    }
}

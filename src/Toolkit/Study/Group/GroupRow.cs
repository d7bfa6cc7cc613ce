namespace WaveletIca.Toolkit.Study;

/// <summary>How far a sitting's results have come, the worst first.</summary>
internal enum State
{
    Failed,
    NotRun,
    OutOfDate,
    Done,
}

/// <summary>One sitting in the page and the table of a group.</summary>
/// <param name="Sitting">The sitting, without its runs.</param>
/// <param name="Runs">How many it has.</param>
/// <param name="State">How far its results have come.</param>
/// <param name="Record">Its record, without the digests.</param>
internal sealed record GroupRow(Sitting Sitting, int Runs, State State, SittingRecord Record)
{
    /// <summary>The gravest first.</summary>
    public Concern[] Concerns { get; init; } = [];

    /// <summary>The report's path from the derivative's root, if there is one.</summary>
    public string? Report { get; init; }

    /// <summary>The same, of components.tsv.</summary>
    public string? Table { get; init; }

    public Figures? Figures => Record.Figures;

    public string StateName => State switch
    {
        State.NotRun => "not run",
        State.OutOfDate => "out of date",
        _ => $"{State}".ToLowerInvariant(),
    };

    /// <summary>Every sitting of the dataset, in the order in which to look at them.</summary>
    public static GroupRow[] Rank(Derivative derivative, Work work)
    {
        var folders = derivative.Source.Folders;
        GroupRow[] rows = [.. work.Ranges(folders.Length, 1, "Reading the records")
            .SelectMany(range => derivative.Source.SittingsIn(folders[range.Start]))
            .Select(sitting => Of(derivative, sitting, work.Cancellation))];
        var concerns = new Concerns(rows);
        return [.. rows
            .Select(row => row with { Concerns = [.. concerns.Of(row).OrderByDescending(each => each.Weight)] })
            .OrderBy(row => row.State)
            .ThenByDescending(row => row.Concerns.Sum(concern => concern.Weight))
            .ThenByDescending(row => row.Figures?.VarianceRemoved)];
    }

    private static GroupRow Of(Derivative derivative, Sitting sitting, CancellationToken cancellation)
    {
        string? Link(string ending) => derivative.PathOf(sitting, ending) is var path && File.Exists(path)
            ? $"{sitting.Folder}/{Path.GetFileName(path)}"
            : null;

        var journal = new Journal(derivative, sitting, cancellation);
        var record = sitting.Unreadable is { } why ? Outcome.Failed(sitting.Name, why).Record : journal.Record;
        var state = record.Failures.Length > 0 ? State.Failed
            : record.Version.Length == 0 ? State.NotRun
            : journal.IsCurrent() ? State.Done
            : State.OutOfDate;
        return new(sitting with { Runs = [] }, sitting.Runs.Length, state, record with { Sources = [], Steps = [] })
        {
            Report = Link("report.html"),
            Table = Link("components.tsv"),
        };
    }
}

using WaveletIca.Toolkit.Study;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Cleans the EEG of a BIDS dataset into a derivative, or sums that up; here, or on Slurm.</summary>
internal sealed class StudyCommand(string bidsFolder, string outFolder, bool isGroup, StudyOptions options)
{
    /// <summary>The terminal names this many of the sittings that the group's page puts first.</summary>
    private const int NamedFirst = 5;

    public string[] Labels { get; init; } = [];

    public int? Jobs { get; init; }

    public bool Quiet { get; init; }

    public void Run(CommandContext context)
    {
        var derivative = Open();
        if (isGroup)
        {
            Summarise(context, derivative);
        }
        else
        {
            Clean(context, derivative);
        }
    }

    /// <param name="context">The process.</param>
    /// <param name="tool">The words that start this tool.</param>
    /// <param name="passed">Options for sbatch.</param>
    /// <param name="dryRun">Whether only to print the script.</param>
    public void Submit(CommandContext context, string[] tool, string[] passed, bool dryRun)
    {
        var derivative = Open();
        var jobs = new JobArray(tool, derivative, Anchored, passed) { AtOnce = Jobs, Labels = isGroup ? Labels : [] };
        jobs.Check();
        if (dryRun)
        {
            context.Out.Write(jobs.Rehearsal(isGroup));
            return;
        }

        if (!isGroup)
        {
            derivative.Describe(Anchored);
        }

        new Submission(jobs, context, Quiet ? TextWriter.Null : context.Out).Run(isGroup);
    }

    /// <summary>The options, meaning the same in any working folder.</summary>
    private StudyOptions Anchored => options.Reading.Positions is { } path
        ? options with { Reading = options.Reading with { Positions = Path.GetFullPath(path) } }
        : options;

    private static string Safe(string text) => Mention.Printable(text, int.MaxValue);

    private Derivative Open()
    {
        if (bidsFolder.Length == 0 || outFolder is "" or "-")
        {
            throw new UsageException("BIDS_DIR and OUT_DIR must name folders.");
        }

        if (Jobs < 1)
        {
            throw new UsageException("--jobs must be 1 or more.");
        }

        options.Check();
        return new(outFolder, new Dataset(bidsFolder, Labels));
    }

    private void Clean(CommandContext context, Derivative derivative)
    {
        var (sittings, current, failed) = (0, 0, new List<string>());
        var held = new List<(TextWriter To, string Line)>();
        void Hear(Outcome outcome)
        {
            (sittings, current) = (sittings + 1, current + (outcome.IsUpToDate ? 1 : 0));
            failed.AddRange(outcome.Record.Failures.Select(failure => Safe(failure.Name)));
            var warnings = outcome.IsUpToDate ? [] : outcome.Record.Warnings;
            held.AddRange(Quiet || outcome.IsUpToDate ? [] : [(context.Out, $"{outcome}")]);
            held.AddRange(warnings.Select(warning => (context.Error, $"warning: {outcome.Name}: {warning}")));
            held.AddRange(
                outcome.Record.Failures.Select(each => (context.Error, $"error: {each.Name}: {each.Message}")));

            // A bar would draw over the lines, so they wait for it to end.
            if (Quiet || !context.IsTerminal)
            {
                Flush();
            }
        }

        void Flush()
        {
            held.ForEach(entry => entry.To.WriteLine(Safe(entry.Line)));
            held.Clear();
        }

        var level = new ParticipantLevel(
            derivative, Anchored, Jobs, options.Separation.Fit.Threads ?? Environment.ProcessorCount);
        try
        {
            context.WithProgress(Quiet, progress =>
            {
                level.Run(Hear, progress, context.Cancellation);
                return 0;
            });
        }
        finally
        {
            Flush();
        }

        if (!Quiet)
        {
            context.Out.WriteLine(
                $"{Wording.Count(sittings, "sitting")} in {outFolder}; {current} already up to date. "
                + "The group level shows whom to look at first.");
        }

        if (failed.Count > 0)
        {
            throw new RecordingException($"Could not clean {Wording.List([.. failed.Order(StringComparer.Ordinal)])}.");
        }
    }

    private void Summarise(CommandContext context, Derivative derivative)
    {
        if (!derivative.Exists)
        {
            throw new RecordingException($"{outFolder} holds no results yet. Run the participant level first.");
        }

        var rows = context.WithWork(Quiet, null, work => GroupRow.Rank(derivative, work));
        using var files = new OutputFiles([]);
        GroupPage.Write(
            files.Create(Path.Join(outFolder, "group.html")), Path.GetFileName(derivative.Source.Root), rows);
        files.Create(Path.Join(outFolder, "group.tsv")).Write(GroupTable.Of(rows).ToBytes());
        files.Commit();
        string[] lines =
        [
            GroupPage.Summary(rows),
            rows[0].Concerns.Length > 0 ? "Look first at:" : "None stands out.",
            .. rows.Where(row => row.Concerns.Length > 0).Take(NamedFirst)
                .Select(row => Safe($"  {row.Sitting.Name}: {row.Concerns[0].Text}")),
            $"Wrote {string.Join(", ", files.Written)}",
        ];
        Array.ForEach(Quiet ? [] : lines, context.Out.WriteLine);
    }
}

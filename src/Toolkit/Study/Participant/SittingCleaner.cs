using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Report;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Study;

/// <summary>
/// Brings one sitting's results up to date: its model, table, cleaned runs and report, in that order.
/// </summary>
/// <param name="derivative">Where the results go.</param>
/// <param name="sitting">The sitting.</param>
/// <param name="options">The study's options, with this job's threads.</param>
/// <param name="start">Gives each step a job of its own, so that its notes can be kept with it.</param>
internal sealed class SittingCleaner(Derivative derivative, Sitting sitting, StudyOptions options, Func<Work> start)
{
    public const string ModelStep = "model";

    private const string TableStep = "table", PositionStep = "positions", ReportStep = "report";
    private const string SidecarStep = " sidecars";

    private readonly Journal journal = new(derivative, sitting, start().Cancellation);
    private readonly ComponentTable table = new(derivative, sitting);
    private readonly Work work = start();
    private readonly List<OpenRun> runs = [];
    private readonly List<Failure> failures = [];

    private string ModelPath => derivative.PathOf(sitting, "model.json");

    /// <summary>Throws only when it is cancelled, or cannot keep its record.</summary>
    public Outcome Run()
    {
        if (journal.Record is { Failures: [] } record && record.Version == StudyOptions.Version
            && record.Options.SequenceEqual(options.Flags) && journal.IsCurrent())
        {
            journal.Digests.Save();
            return new(sitting.Name, record, []);
        }

        journal.Record = new()
        {
            Version = StudyOptions.Version,
            Options = options.Flags,
            Fitted = journal.Record.Fitted,
            Steps = journal.Record.Steps,
        };
        journal.Save();
        try
        {
            Attempt(sitting.Name, Clean);
        }
        finally
        {
            runs.ForEach(run => run.Dispose());
        }

        WarnOfLeftovers();
        journal.Record = journal.Record with
        {
            IsFinished = true,
            Failures = [.. failures],
            Warnings = [.. work.Warnings.Select(derivative.Portable).Distinct()],
        };
        journal.Save();
        return new(sitting.Name, journal.Record, journal.Done);
    }

    /// <summary>Whatever goes wrong with one recording, even a fault of our own, the others go on.</summary>
    private void Attempt(string name, Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (!work.Cancellation.IsCancellationRequested)
        {
            failures.Add(new(name, derivative.Portable(failure is OutOfMemoryException
                ? "There is not enough memory. Give fewer --jobs or --components."
                : failure.Message.Split(" (Parameter '")[0])));
        }
    }

    private void Clean()
    {
        journal.Read(sitting.Sources);
        Array.ForEach(sitting.Runs, run => Attempt(run.Name, () => Open(run)));
        if (runs.Count == 0)
        {
            return;
        }

        var fitted = FitChoice.Of(runs);
        var joined = FitChoice.Join(fitted);
        var digest = Fit(joined, fitted).Files.Values.Single();
        var model = IcaModel.Load(ModelPath);
        var cleaning = AutoCleaning.Of(joined, options.Cleaning with { Model = model }, work);
        var removed = Decide(cleaning, ComponentTable.TagOf(digest));
        foreach (var run in runs)
        {
            Attempt(run.Run.Name, () => Write(run, model, digest, removed, fitted.Contains(run)));
        }

        WriteFiles(PositionStep, CleanSidecars.Of(sitting, runs));
        var figures = Figures.Of(cleaning, removed, fitted.Sum(run => run.Seconds));
        journal.Record = journal.Record with { Figures = figures };
        WriteReport(cleaning, digest, removed);
    }

    private void Open(Run run)
    {
        if (!$"{run.Name}_".StartsWith($"{sitting.Participant}_", StringComparison.Ordinal))
        {
            throw new RecordingException($"It lies in {sitting.Folder}, against its name. Rename it, or move it.");
        }

        runs.Add(new(run, options.Reading, work));
        journal.Read(runs[^1].Recording.Files);
    }

    private string[] DataDigests(OpenRun run) =>
        [.. run.Recording.Inputs.SelectMany(input => input.Files)
            .Select(path => journal.Record.Sources[derivative.Source.Relative(path)])];

    private Step Fit(Recording joined, OpenRun[] fitted)
    {
        static string Key(StudyOptions options, IEnumerable<KeyValuePair<string, string>> runs) =>
            Digests.Key(options.ModelFlags, runs.OrderBy(run => run.Key, StringComparer.Ordinal));

        // A run that cannot be read today leaves its model, and the edits of that model's table, as good as they were.
        var keys = fitted.ToDictionary(run => run.Run.Name, run => FitChoice.KeyOf(run, DataDigests(run)));
        var absent = journal.Record.Fitted.Where(run => failures.Any(failure => failure.Name == run.Key));
        if (journal.Found(ModelStep, Key(options, keys.Concat(absent))) is { } kept)
        {
            return Heed(kept);
        }

        return Do(ModelStep, Key(options, keys), (files, job) =>
        {
            using var fitting = new Fitting(joined, options.Separation, job);
            using var saved = new MemoryStream();
            fitting.Fit().Save(saved);
            files.Create(ModelPath).Write(saved.ToArray());
            var earlier = journal.Record.Steps.GetValueOrDefault(ModelStep)?.Files.Values.FirstOrDefault();
            table.BelongTo(
                ComponentTable.TagOf(Digests.Of(saved.ToArray())),
                ComponentTable.TagOf(earlier ?? journal.Digests.OfFile(ModelPath)));
            journal.Record = journal.Record with { Fitted = keys };
        });
    }

    /// <summary>The components to remove, which only the table decides.</summary>
    private int[] Decide(AutoCleaning cleaning, string tag)
    {
        var suggested = ComponentTable.Suggest(cleaning, tag);
        var key = Digests.Of(suggested.ToBytes());
        table.BelongTo(tag, tag);
        table.Update(suggested, isNew: journal.Record.Steps.GetValueOrDefault(TableStep)?.Key != key);
        journal.Watch(TableStep, key, [table.Path, .. table.Superseded], new Work());
        foreach (var path in table.Superseded)
        {
            work.Warn(
                $"The model has changed since its table was edited, and those edits no longer count. They are in "
                + $"{path}: choose again in the new table, and delete that file.");
        }

        return table.Removed(cleaning.Labels.Count);
    }

    private void Write(OpenRun run, IcaModel model, string modelDigest, int[] removed, bool isFitted)
    {
        var (name, recording) = (run.Run.Name, run.Recording);
        var projector = Projector.Match(recording, model, work);
        if (projector.Channels.Except(run.Eeg).ToArray() is { Length: > 0 } unfit)
        {
            throw new RecordingException(
                "It differs too much from the other runs to share their fit, and their model would spread the noise "
                + $"of {Mention.Names(recording, unfit)}. Put an acq- label in its name, for a model of its own.");
        }

        var kind = FileKinds.Of(FileKinds.OutputFormat("", options.Format, recording.Format));
        var extension = kind.HasExtension(run.Header.Extension) ? run.Header.Extension : kind.Extension;
        var path = Path.Join(
            derivative.FolderOf(sitting), CleanSidecars.NameOf(run, "eeg" + extension, isSidecar: false));

        // Only a file in another format is written from what the sidecars say.
        var sidecars = run.Run.Sidecars.Where(_ => kind.Format != recording.Format)
            .Select(file => journal.Digests.OfFile(file));
        var key = Digests.Key(
            StudyOptions.Version, options.FileFlags, modelDigest, removed, projector.Channels, DataDigests(run),
            sidecars);
        var step = journal.Do(name, key, start, (files, job) =>
        {
            files.Protect(recording.Files);
            new Outputs(projector, files, job).WriteCleaned(path, kind.Format, removed);
        });
        Heed(step, $"{name}: ");

        int[] uncleaned = [.. run.Eeg.Except(projector.Channels)
            .Except(ChannelChoice.Resolve(recording, options.Separation.ExcludeChannels))];
        if (uncleaned.Length > 0)
        {
            work.Warn($"{name}: not cleaned, as bad or missing in another run: {Mention.Names(recording, uncleaned)}.");
        }

        if (!isFitted)
        {
            work.Warn($"{name} was cleaned by the model of the other runs: its rate or channels differ from theirs.");
        }

        var source = derivative.Source.Relative(run.Header.Path);
        WriteFiles(name + SidecarStep, CleanSidecars.Of(run, source, removed, uncleaned));
    }

    private void WriteFiles(string step, IEnumerable<(string Name, byte[] Bytes)> made)
    {
        var all = made.ToList();
        Do(step, Digests.Key(all.Select(file => file.Name + Digests.Of(file.Bytes))), (files, _) =>
            all.ForEach(file => files.Create(Path.Join(derivative.FolderOf(sitting), file.Name)).Write(file.Bytes)));
    }

    private void WriteReport(AutoCleaning cleaning, string modelDigest, int[] removed)
    {
        string[] notes =
        [
            "The components that are ticked when this page opens were removed. To choose otherwise, set their "
                + $"status in {Path.GetFileName(table.Path)} to good or bad, and run study again.",
            .. journal.Record.Steps[ModelStep].Notes.Concat(work.Notes).Select(derivative.Portable)
                .Select(note => note.Replace(" (--channels overrides)", "")).Distinct(),
        ];
        var key = Digests.Key(StudyOptions.Version, options.Flags, modelDigest, removed, notes, journal.Record.Sources);
        Do(ReportStep, key, (files, job) =>
        {
            var projector = cleaning.Projector;
            using var seen = projector.Filtered(projector.Raw, options.Separation.HighPass, job);
            var stream = files.Create(derivative.PathOf(sitting, "report.html"));
            RecordingReport.Write(stream, projector, seen.InPlace, cleaning.Labels, notes, null, job, removed);
        });
    }

    /// <summary>The cleaned file of a run that has failed or gone is never deleted: it may be the only copy.</summary>
    private void WarnOfLeftovers()
    {
        string[] cleaned = [.. runs.Select(run => run.Run.Name).Where(name => journal.Record.Figures is not null
            && !failures.Any(failure => failure.Name == name))];
        string[] ofRuns = [.. journal.Record.Steps.Keys.Except([ModelStep, TableStep, PositionStep, ReportStep])];
        foreach (var step in ofRuns)
        {
            if (!cleaned.Contains(step.Replace(SidecarStep, "")) && journal.Retire(step) && !step.EndsWith(SidecarStep))
            {
                work.Warn($"The cleaned file of {step} is left from earlier, and may not agree with the table.");
            }
        }
    }

    private Step Do(string name, string key, Action<OutputFiles, Work> write) =>
        Heed(journal.Do(name, key, start, write));

    /// <summary>A step's warnings hold as long as its files do.</summary>
    private Step Heed(Step step, string lead = "")
    {
        Array.ForEach(step.Warnings, warning => work.Warn(lead + warning));
        return step;
    }
}

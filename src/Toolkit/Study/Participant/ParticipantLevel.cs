namespace WaveletIca.Toolkit.Study;

/// <summary>
/// Cleans every sitting of a dataset, a few folders at a time. It holds nothing of those that are done.
/// </summary>
/// <param name="derivative">The results, and their dataset.</param>
/// <param name="options">The study's options.</param>
/// <param name="jobs">How many folders to work on at once. By default, as many as cores and memory allow.</param>
/// <param name="threads">The threads that they share.</param>
internal sealed class ParticipantLevel(Derivative derivative, StudyOptions options, int? jobs, int threads)
{
    /// <summary>The fit of a long sitting fills about this many budgets of working storage.</summary>
    private const int BudgetsPerJob = 3;

    private readonly string[] folders = derivative.Source.Folders;
    private readonly Lock gate = new();
    private int taken;
    private int finished;
    private int failed;

    /// <summary>Hears of each sitting as it ends, one at a time.</summary>
    public void Run(Action<Outcome> hear, IProgress<IcaProgress>? progress, CancellationToken cancellation)
    {
        var room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (BudgetsPerJob * Spool.MemoryBudget);
        var workers = Math.Min(jobs ?? (int)Math.Clamp(room, 1, threads), folders.Length);
        derivative.Describe(options);

        // The fits use the pool's threads, so each worker has one of its own.
        Task.WhenAll(Enumerable.Range(0, workers).Select(worker => Task.Factory.StartNew(
            () => Serve(Math.Max(1, (threads + worker) / workers), hear, progress, cancellation),
            TaskCreationOptions.LongRunning))).GetAwaiter().GetResult();
    }

    private void Serve(
        int share, Action<Outcome> hear, IProgress<IcaProgress>? progress, CancellationToken cancellation)
    {
        var fit = options.Separation with { Fit = options.Separation.Fit with { Threads = share } };
        var own = options with { Cleaning = options.Cleaning with { Separation = fit } };
        while (Interlocked.Increment(ref taken) is var next && next <= folders.Length)
        {
            foreach (var sitting in derivative.Source.SittingsIn(folders[next - 1]))
            {
                cancellation.ThrowIfCancellationRequested();
                var relay = progress is null ? null : new Relay(this, sitting.Name, progress);
                relay?.Report(new("Checking", 0));
                var outcome = Clean(sitting, own, () => new Work(share, relay, cancellation));
                lock (gate)
                {
                    failed += outcome.Record.Failures.Length;
                    hear(outcome);
                }
            }

            Interlocked.Increment(ref finished);
        }
    }

    private Outcome Clean(Sitting sitting, StudyOptions own, Func<Work> start)
    {
        try
        {
            if (sitting.Unreadable is { } reason)
            {
                return Outcome.Failed(sitting.Name, reason);
            }

            using var claim = Claim(sitting);
            Derivative.Sweep(Directory.CreateDirectory(derivative.FolderOf(sitting)).FullName);
            return new SittingCleaner(derivative, sitting, own, start).Run();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Outcome.Failed(sitting.Name, failure.Message);
        }
    }

    /// <summary>
    /// Keeps other processes out of the sitting's folder. The system frees the lock however this one ends.
    /// </summary>
    private FileStream Claim(Sitting sitting)
    {
        var path = derivative.Private(sitting.Folder.Replace('/', '_') + ".lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new RecordingException($"Another study command is at work in {sitting.Folder}. Wait for it to end.");
        }
    }

    /// <summary>Turns a sitting's stages into the progress of the whole.</summary>
    private sealed class Relay(ParticipantLevel level, string name, IProgress<IcaProgress> whole)
        : IProgress<IcaProgress>
    {
        public void Report(IcaProgress value) => whole.Report(new(
            $"{level.finished} of {level.folders.Length} done{(level.failed > 0 ? $", {level.failed} failed" : "")}; "
            + $"{Mention.Printable(name)}: {value.Stage}",
            (double)level.finished / level.folders.Length));
    }
}

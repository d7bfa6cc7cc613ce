namespace WaveletIca.Toolkit.IO;

/// <summary>How a job on files runs, and what it has to tell the user. None of it changes a result.</summary>
internal sealed class Work(
    int? threads = null,
    IProgress<IcaProgress>? progress = null,
    CancellationToken cancellation = default)
{
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly int workers = Math.Min(threads ?? Environment.ProcessorCount, 16);

    public IProgress<IcaProgress>? Progress => progress;

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Hears each warning as it is made, so that the user can stop long work that is of no use.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Records a sentence for the user, once.</summary>
    public void Note(string sentence)
    {
        if (!notes.Contains(sentence))
        {
            notes.Add(sentence);
        }
    }

    /// <summary>Records, once, a reason to distrust the result. Even a quiet run tells it.</summary>
    public void Warn(string sentence)
    {
        if (!warnings.Contains(sentence))
        {
            warnings.Add(sentence);
            OnWarning?.Invoke(sentence);
        }
    }

    /// <summary>Reports progress, and stops here if the job was cancelled.</summary>
    public void Advance(string stage, double done, double total)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(new IcaProgress(stage, total > 0 ? Math.Min(1, done / total) : 0));
    }

    /// <summary>Maps items on several threads, a few ahead of the consumer, and yields results in order.</summary>
    public IEnumerable<TResult> Map<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> map)
    {
        var running = new Queue<Task<TResult>>();
        try
        {
            foreach (var item in items)
            {
                cancellation.ThrowIfCancellationRequested();
                running.Enqueue(workers > 1 ? Task.Run(() => map(item)) : Task.FromResult(map(item)));
                if (running.Count > 2 * workers)
                {
                    yield return running.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (running.TryDequeue(out var task))
            {
                yield return task.GetAwaiter().GetResult();
            }
        }
        finally
        {
            foreach (var task in running)
            {
                Settle(task);
            }
        }
    }

    /// <summary>Runs two jobs, side by side if there are threads for it. Only the first may add notes.</summary>
    public void Both(Action first, Action second)
    {
        if (workers == 1)
        {
            first();
            second();
            return;
        }

        var other = Task.Factory.StartNew(second, TaskCreationOptions.LongRunning);
        try
        {
            first();
        }
        finally
        {
            Settle(other);
        }

        other.GetAwaiter().GetResult();
    }

    /// <summary>Maps each block of rows, given with the number of its first row, and yields results in order.</summary>
    public IEnumerable<TResult> MapBlocks<TResult>(
        LazyMatrix rows, string stage, Func<long, Span<double>, TResult> map) =>
        Map(Ranges(rows.Count, rows.BlockRows, stage), range =>
        {
            using var block = rows.Rent(range.Start, range.Count);
            return map(range.Start, block.Span);
        });

    /// <summary>Cuts a count into ranges of a size, reporting progress as they are taken.</summary>
    public IEnumerable<(long Start, int Count)> Ranges(long total, int size, string stage)
    {
        for (long start = 0; start < total; start += size)
        {
            Advance(stage, start, total);
            yield return (start, (int)Math.Min(size, total - start));
        }
    }

    /// <summary>Waits, whatever the outcome: after a failure, the files that a task uses are about to close.</summary>
    private static void Settle(Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}

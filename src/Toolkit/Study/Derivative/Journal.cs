namespace WaveletIca.Toolkit.Study;

/// <summary>
/// Keeps a sitting's record, by which a step is redone only if its key or its files have changed. The record is saved
/// after each step and trusts no file without its digest, so a kill at any moment loses one step at most.
/// </summary>
internal sealed class Journal
{
    private readonly Derivative derivative;
    private readonly Sitting sitting;

    public Journal(Derivative derivative, Sitting sitting, CancellationToken cancellation)
    {
        (this.derivative, this.sitting) = (derivative, sitting);
        Digests = new(derivative.Private($"{sitting.Name}.json"), cancellation);
        Record = JsonFile.Recall<SittingRecord>(RecordPath) ?? new();
    }

    public Digests Digests { get; }

    public SittingRecord Record { get; set; }

    /// <summary>The names of the steps that were done, and not found done.</summary>
    public List<string> Done { get; } = [];

    private string RecordPath => derivative.PathOf(sitting, "record.json");

    /// <summary>
    /// Whether the work was finished, and no file that it read or wrote has changed, come or gone since.
    /// </summary>
    public bool IsCurrent() =>
        Record.IsFinished
        && sitting.Sources.Select(derivative.Source.Relative).All(Record.Sources.ContainsKey)
        && Record.Sources.All(file => Digests.OfFile(Path.GetFullPath(file.Key, derivative.Source.Root)) == file.Value)
        && Record.Steps.Values.All(IsIntact);

    /// <summary>
    /// Adds files to those that were read. It comes before the reading, so that no change slips between.
    /// </summary>
    public void Read(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            Record.Sources.TryAdd(derivative.Source.Relative(path), Digests.OfFile(path));
        }
    }

    /// <summary>The step, if it was done with this key and its files are as it left them.</summary>
    public Step? Found(string name, string key) =>
        Record.Steps.GetValueOrDefault(name) is { } step && step.Key == key && IsIntact(step) ? step : null;

    /// <summary>Writes a step's files unless they are there already, and removes those that it no longer has.</summary>
    public Step Do(string name, string key, Func<Work> start, Action<OutputFiles, Work> write)
    {
        if (Found(name, key) is { } found)
        {
            return found;
        }

        var (earlier, work) = (Record.Steps.GetValueOrDefault(name), start());
        using var files = new OutputFiles(sitting.Sources);
        write(files, work);
        work.Cancellation.ThrowIfCancellationRequested();
        files.Commit();
        var step = Watch(name, key, files.Written, work);
        foreach (var (file, digest) in earlier?.Files.Where(file => !step.Files.ContainsKey(file.Key)) ?? [])
        {
            if (Digests.OfFile(PathOf(file)) == digest)
            {
                File.Delete(PathOf(file));
            }
        }

        Done.Add(name);
        Save();
        return step;
    }

    /// <summary>Records files as they are now, so that a change to one is noticed.</summary>
    public Step Watch(string name, string key, IEnumerable<string> paths, Work work) =>
        Record.Steps[name] = new(
            key,
            paths.ToDictionary(path => Path.GetFileName(path), path => Digests.OfFile(path, isNew: true)),
            [.. work.Notes.Select(derivative.Portable)],
            [.. work.Warnings.Select(derivative.Portable)]);

    /// <summary>
    /// Forgets a step that is no longer taken, but for its files that are still there. Says if any is.
    /// </summary>
    public bool Retire(string name)
    {
        var step = Record.Steps[name];
        string[] left = [.. step.Files.Keys.Select(PathOf).Where(File.Exists)];
        if (left.Length == 0)
        {
            Record.Steps.Remove(name);
        }
        else if (!IsIntact(step))
        {
            Watch(name, key: "", left, new Work());
        }

        return left.Length > 0;
    }

    public void Save()
    {
        Derivative.Write(RecordPath, JsonFile.ToBytes(Record with { Steps = new(Sorted(Record.Steps)) }));
        Digests.Save();
    }

    private static IEnumerable<KeyValuePair<string, Step>> Sorted(Dictionary<string, Step> steps) =>
        steps.OrderBy(step => step.Key, StringComparer.Ordinal);

    private bool IsIntact(Step step) => step.Files.All(file => Digests.OfFile(PathOf(file.Key)) == file.Value);

    /// <summary>Whatever a record says, its files are in the sitting's folder.</summary>
    private string PathOf(string name) => Path.Join(derivative.FolderOf(sitting), Path.GetFileName(name));
}

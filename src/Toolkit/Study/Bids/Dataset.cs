namespace WaveletIca.Toolkit.Study;

/// <summary>
/// The EEG of a BIDS dataset. Only the names of its folders are held; their files are listed on demand.
/// </summary>
internal sealed class Dataset
{
    private readonly BidsName[] topFiles;

    /// <param name="path">The dataset's root.</param>
    /// <param name="labels">The participants to take, with or without "sub-". With none, all are taken.</param>
    public Dataset(string path, IReadOnlyList<string> labels)
    {
        if (!Directory.Exists(path))
        {
            throw new RecordingException($"There is no folder {path}. Name the one that holds the sub-* folders.");
        }

        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        topFiles = FilesIn("");
        string[] all = Subfolders("", "sub-*");
        string[] asked = [.. labels.Select(label => label is ['s', 'u', 'b', '-', ..] ? label : $"sub-{label}")];
        Folders = [.. all.Where(name => asked.Length == 0 || asked.Contains(name)).SelectMany(EegFolders)];
        if (asked.Except(Participants).ToArray() is { Length: > 0 } missing)
        {
            throw new RecordingException(
                $"{path} has no EEG of {Mention.Names(missing)}. "
                + (all.Length > 0 ? $"Its participants are {Mention.Names(all)}." : "It has no sub-* folder."));
        }

        if (Folders.Length == 0)
        {
            throw new RecordingException(
                $"{path} has no EEG recording. BIDS names one sub-01/eeg/sub-01_task-rest_eeg.edf, or "
                + "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_eeg.edf.");
        }
    }

    public string Root { get; }

    /// <summary>The folders that hold recordings, from the root: "sub-01/eeg", "sub-02/ses-a/eeg".</summary>
    public string[] Folders { get; }

    public string[] Participants => [.. Folders.Select(folder => folder.Split('/')[0]).Distinct()];

    /// <summary>A file's path from the root, as BIDS writes it on every system.</summary>
    public string Relative(string path) => Path.GetRelativePath(Root, path).Replace(Path.DirectorySeparatorChar, '/');

    public Sitting[] SittingsIn(string folder)
    {
        try
        {
            var parts = folder.Split('/');
            var below = parts.Select((_, depth) => FilesIn(string.Join('/', parts[..(depth + 1)])));
            BidsName[][] levels = [topFiles, .. below];
            return [.. levels[^1].Where(IsRecording)
                .GroupBy(file => file.Without("split", "desc"))
                .Select(files => Describe(files.Key, [.. files], levels))
                .GroupBy(run => run.Files[0]["acq"])
                .Select(runs => new Sitting(folder, runs.Key, [.. runs]))];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [new(folder, null, []) { Unreadable = failure.Message }];
        }
    }

    private static bool IsRecording(BidsName file) =>
        file is { Suffix: "eeg", Extension: not ".json", Entities: [_, ..] };

    /// <summary>
    /// By BIDS's inheritance: a sidecar applies from any folder above, if the run has all its entities.
    /// </summary>
    private static Run Describe(string name, BidsName[] files, BidsName[][] levels)
    {
        IEnumerable<BidsName> Applying(string suffix, string extension) => levels.SelectMany(level => level
            .Where(file => file.Suffix == suffix && file.Extension == extension && file.AppliesTo(files[0]))
            .OrderBy(file => file.Entities.Length));

        var electrodes = Applying("electrodes", ".tsv").LastOrDefault();
        return new(name, files)
        {
            Descriptions = [.. Applying("eeg", ".json").Select(file => file.Path)],
            Channels = Applying("channels", ".tsv").LastOrDefault()?.Path,
            Electrodes = electrodes?.Path,
            CoordinateSystem = Applying("coordsystem", ".json").LastOrDefault(file =>
                electrodes is not null && (file["space"] is null || file["space"] == electrodes["space"]))?.Path,
            Events = Applying("events", ".tsv").LastOrDefault()?.Path,
            EventDescriptions = [.. Applying("events", ".json").Select(file => file.Path)],
        };
    }

    /// <summary>A folder that cannot be listed counts, so that it is named as a failure and not passed over.</summary>
    private IEnumerable<string> EegFolders(string participant)
    {
        try
        {
            return [.. Subfolders(participant, "ses-*").Select(session => $"{participant}/{session}/eeg")
                .Prepend($"{participant}/eeg")
                .Where(folder => Directory.Exists(Path.Join(Root, folder)) && SittingsIn(folder).Length > 0)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [$"{participant}/eeg"];
        }
    }

    private string[] Subfolders(string folder, string pattern) =>
        [.. Directory.EnumerateDirectories(Path.Join(Root, folder), pattern).Select(path => Path.GetFileName(path))
            .OrderBy(BidsName.SortKey, StringComparer.Ordinal)];

    /// <summary>Folders count too, since some formats are folders. Hidden files do not.</summary>
    private BidsName[] FilesIn(string folder) =>
        [.. Directory.EnumerateFileSystemEntries(Path.GetFullPath(Path.Join(Root, folder)))
            .Where(path => Path.GetFileName(path) is not ['.', ..] and var name && name.Contains('.'))
            .OrderBy(BidsName.SortKey, StringComparer.Ordinal)
            .Select(BidsName.Of)];
}

namespace WaveletIca.Toolkit.Study;

/// <summary>One EEG recording of a dataset, with the sidecars that apply to it.</summary>
/// <param name="Name">Its entities, such as "sub-01_task-rest_run-1".</param>
/// <param name="Files">Every file of that name: headers, data files and later parts.</param>
internal sealed record Run(string Name, BidsName[] Files)
{
    /// <summary>The eeg.json files, the nearest last. A nearer one's values override.</summary>
    public required string[] Descriptions { get; init; }

    public required string? Channels { get; init; }

    public required string? Electrodes { get; init; }

    public required string? CoordinateSystem { get; init; }

    public required string? Events { get; init; }

    /// <summary>The events.json files, the nearest last.</summary>
    public required string[] EventDescriptions { get; init; }

    public IEnumerable<string> Sidecars =>
        ((string?[])[.. Descriptions, Channels, Electrodes, CoordinateSystem, Events, .. EventDescriptions])
        .OfType<string>();

    /// <summary>
    /// The file to open. Where none is of a known format it is the first, whose contents may still be readable.
    /// </summary>
    public BidsName Header()
    {
        var first = Files.Where(file => file["split"] is not { } part || BidsName.Plain(part) == "split-1").ToArray();
        var known = Array.FindAll(first, file => FileKinds.ByExtension(file.Path) is not null);

        // Beside a format of instruments, a table or a matrix is its data file, an export or a note.
        var stating = Array.FindAll(known, file => FileKinds.ByExtension(file.Path)!.StatesRate);
        return (stating.Length > 0 ? stating : known) switch
        {
            [var only] => only,
            [] => first.FirstOrDefault() ?? throw new RecordingException(
                "The first part of the recording, split-01, is missing. Copy it into the dataset."),
            var several => throw new RecordingException(
                $"{Wording.List([.. several.Select(file => Path.GetFileName(file.Path))])} are one recording by their "
                + "names. Keep one, or tell them apart by run-."),
        };
    }
}

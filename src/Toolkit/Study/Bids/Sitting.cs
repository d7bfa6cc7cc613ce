namespace WaveletIca.Toolkit.Study;

/// <summary>The runs of one participant, session and acquisition: made with the electrodes in one place.</summary>
/// <param name="Folder">Its folder, from the root of the dataset or of the derivative: "sub-01/ses-a/eeg".</param>
/// <param name="Acquisition">Such as "acq-dry", if the runs' names have one.</param>
/// <param name="Runs">In the order of their names.</param>
internal sealed record Sitting(string Folder, string? Acquisition, Run[] Runs)
{
    public string Participant => Folder.Split('/')[0];

    public string? Session => Folder.Split('/') is [_, var session, _] ? session : null;

    /// <summary>Such as "sub-01_ses-a".</summary>
    public string Name => string.Join('_', ((string?[])[Participant, Session, Acquisition]).OfType<string>());

    /// <summary>Why the folder could not be listed, if it could not. There are then no runs.</summary>
    public string? Unreadable { get; init; }

    /// <summary>Every file of the dataset that the runs' names lead to.</summary>
    public IEnumerable<string> Sources =>
        Runs.SelectMany(run => run.Files.Select(file => file.Path).Concat(run.Sidecars));
}

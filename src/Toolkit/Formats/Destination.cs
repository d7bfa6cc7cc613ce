namespace WaveletIca.Toolkit.Formats;

/// <summary>Where a recording is to be written: one file, or a header and its companions.</summary>
/// <param name="Files">The set that the files join. They appear when it is committed.</param>
/// <param name="Path">The file that the user named, or "-".</param>
/// <param name="Format">The format to write.</param>
/// <param name="Work">The job.</param>
internal sealed record Destination(OutputFiles Files, string Path, RecordingFormat Format, Work Work)
{
    public FileKind Kind => FileKinds.Of(Format);

    /// <summary>The named file, to be asked for once. Standard output cannot seek.</summary>
    public Stream Create() => Files.Create(Path);

    /// <summary>The named file's name, without its folder and with another extension.</summary>
    public string CompanionName(string extension) => System.IO.Path.GetFileNameWithoutExtension(Path) + extension;

    /// <summary>A file of the given name in the named file's folder.</summary>
    public Stream CreateCompanion(string name) =>
        Path == "-" || OutputFiles.IsDevice(Path)
            ? throw new ArgumentException(
                $"{Kind.Title} takes several files, so it cannot go to a pipe. Name a file, or change --format.")
            : Files.Create(System.IO.Path.Join(System.IO.Path.GetDirectoryName(Path), name), isCompanion: true);

    /// <summary>Writes a new file.</summary>
    public void Write(Signals signals)
    {
        Kind.CheckRate(signals.Rate);
        Kind.Write(this, signals);
    }
}

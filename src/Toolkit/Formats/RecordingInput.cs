using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A file being opened as a recording, and the companions that it names. It closes them all.</summary>
internal sealed class RecordingInput : IDisposable
{
    private const int HeadBytes = 512;

    private readonly List<(string Path, ByteSource Source)> opened = [];

    public RecordingInput(string path, ReadOptions options, Work work)
    {
        (Path, Options, Work) = (path, options, work);
        opened.Add((path, ByteSource.Open(path, work)));
        Head = Encoding.Latin1.GetString(Source.Peek(0, HeadBytes));
    }

    /// <summary>The file, or "-".</summary>
    public string Path { get; }

    /// <summary>How messages refer to the file.</summary>
    public string Name => Path == "-" ? "standard input" : Path;

    public ByteSource Source => opened[0].Source;

    /// <summary>The first bytes, one character each.</summary>
    public string Head { get; }

    public ReadOptions Options { get; }

    /// <summary>The job that is opening the file. Later reading and writing have their own.</summary>
    public Work Work { get; }

    public IEnumerable<string> Files => opened.Select(file => file.Path);

    public bool StartsWith(string start) => Head.StartsWith(start, StringComparison.Ordinal);

    /// <summary>
    /// A file that this one names, or null if it is not there. It is looked for in this one's folder alone, whatever
    /// folders the name has, and in another letter case if need be.
    /// </summary>
    public ByteSource? FindCompanion(string name)
    {
        if (Path == "-" || OutputFiles.IsDevice(Path))
        {
            throw new RecordingException(
                $"{Name} needs the file {Mention.Quote(name)} beside it. Name it by its path.");
        }

        name = name[(name.LastIndexOfAny(['/', '\\', ':']) + 1)..];
        var folder = System.IO.Path.GetDirectoryName(Path) ?? "";
        var path = System.IO.Path.Join(folder, name);
        var found = File.Exists(path) ? path : Directory.EnumerateFiles(folder.Length > 0 ? folder : ".")
            .FirstOrDefault(other => name.Equals(new FileInfo(other).Name, StringComparison.OrdinalIgnoreCase));
        if (found is not null && !Files.Contains(found))
        {
            opened.Add((found, ByteSource.Open(found, Work)));
        }

        return opened.Find(file => file.Path == found).Source;
    }

    /// <summary>As <see cref="FindCompanion"/>, for a file that must be there.</summary>
    public ByteSource OpenCompanion(string name) =>
        FindCompanion(name) ?? throw new RecordingException(
            $"{Name} needs the file {Mention.Quote(name)}, which is not in its folder. Copy it there.");

    public void Dispose() => opened.ForEach(file => file.Source.Dispose());
}

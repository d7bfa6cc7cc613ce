using System.Text;

namespace WaveletIca.Toolkit.IO;

/// <summary>
/// Files that appear whole and together, or not at all. Each is written under a temporary name beside its place and
/// renamed by <see cref="Commit"/>; disposing first removes every trace.
/// </summary>
/// <param name="inputs">Paths that must not be written over.</param>
internal sealed class OutputFiles(IEnumerable<string> inputs) : IDisposable
{
    private static readonly StringComparer PathComparer =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly List<string> protectedPaths = [.. Resolved(inputs)];
    private readonly List<(Stream Stream, string? Temporary, string Target)> files = [];
    private readonly Stack<string> madeFolders = [];

    /// <summary>Every path that was created, in order.</summary>
    public List<string> Written { get; } = [];

    /// <summary>Adds paths that must not be written over, such as the data files that a header names.</summary>
    public void Protect(IEnumerable<string> paths) => protectedPaths.AddRange(Resolved(paths));

    /// <summary>Refuses a path that cannot be written, so that a caller can learn it before long work.</summary>
    public void Check(string path)
    {
        if (path.Length == 0)
        {
            throw new ArgumentException("The output path is empty.");
        }

        if (path == "-" || IsDevice(path))
        {
            return;
        }

        var target = Resolve(path);
        if (protectedPaths.Contains(target, PathComparer))
        {
            throw new ArgumentException($"{path} is an input, and would be written over. Choose another --out.");
        }

        if (files.Any(file => PathComparer.Equals(file.Target, target)))
        {
            throw new ArgumentException($"Two outputs are both named {path}. Give each a name of its own.");
        }

        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            throw new RecordingException($"{path} is a folder, so a file cannot be written there. Name a file.");
        }

        MakeFolder(Path.GetDirectoryName(target)!);
    }

    /// <summary>A stream to write in order, which this object closes. "-" is standard output.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isCompanion">Whether another output names this one, and so must not appear before it.</param>
    public Stream Create(string path, bool isCompanion = false)
    {
        Check(path);
        Written.Add(path);
        if (path == "-" || IsDevice(path))
        {
            var direct = path == "-" ? Console.OpenStandardOutput() : File.OpenWrite(path);
            files.Add((direct, null, path));
            return direct;
        }

        var target = Resolve(path);
        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".wavelet-ica-{Path.GetRandomFileName()}");
        var place = isCompanion ? 0 : files.Count;
        try
        {
            files.Insert(place, (new PendingFile(temporary, path), temporary, target));
        }
        catch (UnauthorizedAccessException)
        {
            throw new RecordingException($"There is no permission to write {path}. Choose another --out.");
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }

        return files[place].Stream;
    }

    public void WriteText(string path, string text) => Create(path).Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Writes in the format that the extension names, or else as CSV.</summary>
    public void WriteTable(string path, NamedColumns table, Work work) =>
        new Destination(this, path, FileKinds.OutputFormat(path, null, RecordingFormat.Csv), work)
            .Write(Signals.Named(table.Names, LazyMatrix.Of(table.Values), table.Rate));

    public void Commit()
    {
        foreach (var (stream, _, target) in files)
        {
            // An earlier result is given up only once its successor is on the disk.
            (stream as FileStream)?.Flush(flushToDisk: File.Exists(target) && stream.CanSeek);
            stream.Dispose();
        }

        foreach (var (_, temporary, target) in files.Where(file => file.Temporary is not null))
        {
            File.Move(temporary!, target, overwrite: true);
        }

        files.Clear();
        madeFolders.Clear();
    }

    public void Dispose()
    {
        foreach (var (stream, temporary, _) in files)
        {
            Attempt(stream.Dispose);
            if (temporary is not null)
            {
                Attempt(() => File.Delete(temporary));
            }
        }

        while (madeFolders.TryPop(out var folder))
        {
            Attempt(() => Directory.Delete(folder));
        }
    }

    /// <summary>Renaming over a device would replace it, so devices are written directly.</summary>
    public static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" && File.Exists(path);

    private static IEnumerable<string> Resolved(IEnumerable<string> paths) =>
        paths.Where(path => path != "-").Select(path => Resolve(path));

    /// <summary>The full path with every symbolic link followed.</summary>
    private static string Resolve(string path, int links = 0)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        parent = Resolve(parent, links);
        full = Path.Combine(parent, Path.GetFileName(full));
        return links < 40 && new FileInfo(full).LinkTarget is { } target
            ? Resolve(Path.Combine(parent, target), links + 1)
            : full;
    }

    /// <summary>Tidying up must not hide the failure that led to it.</summary>
    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
        }
    }

    private void MakeFolder(string folder)
    {
        if (File.Exists(folder))
        {
            throw new RecordingException($"{folder} is a file, so it cannot hold the output. Choose another --out.");
        }

        if (!Directory.Exists(folder))
        {
            if (Path.GetDirectoryName(folder) is { } parent)
            {
                MakeFolder(parent);
            }

            Directory.CreateDirectory(folder);
            madeFolders.Push(folder);
        }
    }

    /// <summary>An unbuffered file whose failures name the path that the user knows.</summary>
    private sealed class PendingFile(string temporary, string path)
        : FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0)
    {
        // In a derived stream, spans arrive here too.
        public override void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
            {
                var cause = failure is IOException ? failure.Message.Split(" : ")[0] : "It is too large for this disk";
                throw new RecordingException(
                    $"Could not write {path}. {cause.TrimEnd('.')}. Free some space, or choose another --out.");
            }
        }
    }
}

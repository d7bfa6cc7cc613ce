using System.Text;
using static WaveletIca.Toolkit.IO.Disk;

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

    /// <summary>
    /// The sets that have put something on the disk. Its lock is held to make, rename or remove a file.
    /// </summary>
    private static readonly HashSet<OutputFiles> Pending = [];

    private readonly List<string> protectedPaths = [.. Resolved(inputs)];
    private readonly List<(Stream Stream, string? Temporary, string Target)> files = [];
    private readonly Stack<string> madeFolders = [];

    /// <summary>Every path that was created, in order.</summary>
    public List<string> Written { get; } = [];

    /// <summary>
    /// Removes every trace of the sets that are not committed, while their jobs may still be running, and then ends the
    /// process by the given action. No set can appear, or half appear, meanwhile.
    /// </summary>
    public static void AbandonAll(Action exit)
    {
        lock (Pending)
        {
            Array.ForEach([.. Pending], set => set.RemoveTraces());
            exit();
        }
    }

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

        lock (Pending)
        {
            Pending.Add(this);
            MakeFolder(Path.GetDirectoryName(target)!);
        }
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
            lock (Pending)
            {
                files.Insert(place, (new PendingFile(temporary, path), temporary, target));
            }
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

        lock (Pending)
        {
            RenameAll([.. from file in files where file.Temporary is not null select (file.Temporary, file.Target)]);
            files.Clear();
            madeFolders.Clear();
        }
    }

    public void Dispose()
    {
        files.ForEach(file => Attempt(file.Stream.Dispose));
        lock (Pending)
        {
            RemoveTraces();
            Pending.Remove(this);
        }
    }

    /// <summary>Renaming over a device would replace it, so devices are written directly.</summary>
    public static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" && File.Exists(path);

    private static IEnumerable<string> Resolved(IEnumerable<string> paths) =>
        paths.Where(path => path != "-").Select(path => Resolve(path));

    private void RemoveTraces()
    {
        foreach (var temporary in files.Select(file => file.Temporary).OfType<string>())
        {
            Attempt(() => File.Delete(temporary));
        }

        while (madeFolders.TryPop(out var folder))
        {
            Attempt(() => Directory.Delete(folder));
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
        : FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0)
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

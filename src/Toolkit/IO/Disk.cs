namespace WaveletIca.Toolkit.IO;

/// <summary>Operations on paths and files that the runtime has no single call for.</summary>
internal static class Disk
{
    /// <summary>The full path with every symbolic link followed.</summary>
    public static string Resolve(string path, int links = 0)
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

    /// <summary>
    /// If one cannot take its place, those before it give theirs back to the files that they replaced.
    /// </summary>
    public static void RenameAll((string Temporary, string Target)[] renames)
    {
        var done = new Stack<(string Target, string? Earlier)>();
        try
        {
            foreach (var (temporary, target) in renames)
            {
                var earlier = done.Count < renames.Length - 1 && File.Exists(target) ? temporary + ".earlier" : null;
                if (earlier is null)
                {
                    File.Move(temporary, target, overwrite: true);
                }
                else
                {
                    File.Replace(temporary, target, earlier);
                }

                done.Push((target, earlier));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            foreach (var (target, earlier) in done)
            {
                Attempt(earlier is null ? () => File.Delete(target) : () => File.Move(earlier, target, true));
            }

            Attempt(() => File.Delete(renames[done.Count].Temporary + ".earlier"));
            throw new RecordingException(
                $"Could not replace {renames[done.Count].Target}, so nothing was written. Close any program that has "
                + $"it open, or choose another --out. {failure.Message}");
        }

        foreach (var earlier in done.Select(file => file.Earlier).OfType<string>())
        {
            Attempt(() => File.Delete(earlier));
        }
    }

    /// <summary>Tidying up must not hide the failure that led to it.</summary>
    public static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
        }
    }
}

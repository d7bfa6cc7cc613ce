namespace WaveletIca.Toolkit.Formats;

/// <summary>How headers and their data files find each other. They share a folder.</summary>
internal static class Companions
{
    /// <summary>The name less any folders, whichever system wrote them.</summary>
    public static string Bare(string named) => named[(named.LastIndexOfAny(['/', '\\', ':']) + 1)..];

    public static bool Same(string first, string second) =>
        Bare(first).Equals(Bare(second), StringComparison.OrdinalIgnoreCase);

    public static bool Ends(string path, params string[] extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>The file that differs from another by its extension alone, if there is one.</summary>
    public static string? Twin(string path, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }
            .Select(ending => Path.ChangeExtension(path, ending))
            .FirstOrDefault(twin => twin != path && File.Exists(twin));

    /// <summary>The files of an extension in the folder of another file.</summary>
    public static IEnumerable<string> Beside(string path, string extension)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.EnumerateFiles(folder.Length == 0 ? "." : folder, "*" + extension, options)
            .Select(other => Path.Join(folder, Path.GetFileName(other)))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>What a header says, or nothing if it is no sound header. That is told when it is opened.</summary>
    public static IEnumerable<string> NamedBy(string header, Func<string[], IEnumerable<string>> names)
    {
        try
        {
            using var source = ByteSource.Open(header, new());
            return [.. names(HeaderText.Lines(header, source))];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>
    /// The file that a header names. Files are often renamed together while the header keeps the old name, so the
    /// header's twin stands in for a file that is not there.
    /// </summary>
    public static ByteSource? Find(RecordingInput input, string named, List<string> notes)
    {
        var found = input.FindCompanion(named);
        if (Twin(input.Path, Path.GetExtension(Bare(named))) is not { } twin || Same(twin, named))
        {
            return found;
        }

        notes.Add($"{input.Name} names {Mention.Quote(Bare(named))}, " + (found is null
            ? $"which is not there. {Bare(twin)} is read in its place."
            : $"so that is read, and not {Bare(twin)}."));
        return found ?? input.FindCompanion(twin);
    }

    public static ByteSource Open(RecordingInput input, string named, List<string> notes) =>
        Find(input, named, notes) ?? input.OpenCompanion(named);

    /// <summary>Whether a .dat file, which may well be text, starts with many bytes that are not.</summary>
    public static bool IsBinaryData(RecordingInput input) =>
        Ends(input.Path, ".dat") && input.Head is not (['\xFF', '\xFE', ..] or ['\xFE', '\xFF', ..])
        && 3 * input.Head.Count(c => c is < '\t' or > '~') > input.Head.Length;

    /// <summary>The refusal of a data file that came without its header.</summary>
    public static RecordingException Orphan(RecordingInput input, string what, string header) =>
        new($"{input.Name} looks like part of {what}, and no {header} file beside it names it. "
            + "Put the files of the recording in one folder.");
}

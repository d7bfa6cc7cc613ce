namespace WaveletIca.Toolkit.Formats;

/// <summary>Tells the formats of <see cref="FormatList"/> apart, for reading and for writing.</summary>
internal static class FileKinds
{
    /// <summary>What can be read, for a sentence.</summary>
    public static string Titles => Either(FormatList.All.Select(kind => kind.Title));

    /// <summary>What --format takes, for a sentence.</summary>
    public static string Words => Either(FormatList.All.Where(kind => kind.CanWrite).Select(Word));

    public static FileKind Of(RecordingFormat format) => FormatList.All.First(kind => kind.Format == format);

    public static string Extension(RecordingFormat format) => Of(format).Extension;

    /// <summary>The format that --format names, by its word or its extension.</summary>
    public static RecordingFormat Named(string word) =>
        FormatList.All.FirstOrDefault(kind => kind.CanWrite
            && (Word(kind) == word.ToLowerInvariant() || kind.Extension[1..] == word.ToLowerInvariant()))?.Format
        ?? throw new ArgumentException($"--format must be one of {Words}.");

    /// <summary>The format that a path's extension names, if any.</summary>
    public static FileKind? ByExtension(string path) => Array.Find(FormatList.All, kind => kind.HasExtension(path));

    /// <summary>
    /// A file is told by the header beside it, else by its contents, else by its name; else it is text.
    /// </summary>
    public static Recording Open(string path, ReadOptions options, Work work)
    {
        var header = File.Exists(path)
            ? FormatList.All.Select(kind => kind.HeaderOf(path)).FirstOrDefault(found => found is not null)
            : null;
        var input = new RecordingInput(header ?? path, options, work);
        try
        {
            var recording = Identify(input).Open(input);
            recording.Inputs = [input];
            return recording;
        }
        catch (RecordingException) when (Companions.IsBinaryData(input) && !IsRecognised(input))
        {
            input.Dispose();
            throw Companions.Orphan(input, "a WFDB or BrainVision recording", ".hea or .vhdr");
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>The format asked for, else the one that the extension names, else the input's.</summary>
    public static RecordingFormat OutputFormat(string path, RecordingFormat? asked, RecordingFormat input)
    {
        var kind = asked is { } format ? Of(format) : ByExtension(path);
        if (kind is null)
        {
            ForeignFormats.RefuseOutput(path);
            return Of(input).CanWrite ? input : RecordingFormat.Csv;
        }

        return kind.CanWrite
            ? kind.Format
            : throw new ArgumentException($"A {kind.Extension} file can be read but not written. Write a .csv.");
    }

    private static FileKind Identify(RecordingInput input)
    {
        if (input.Head.Length == 0)
        {
            throw new RecordingException($"{input.Name} is empty.");
        }

        if (Array.Find(FormatList.All, kind => kind.Recognises(input)) is { } recognised)
        {
            return recognised;
        }

        ForeignFormats.RefuseInput(input);

        // Programs save text under a workbook's name.
        return ByExtension(input.Name) is { Format: not RecordingFormat.Xlsx } named ? named : Of(RecordingFormat.Csv);
    }

    private static bool IsRecognised(RecordingInput input) => FormatList.All.Any(kind => kind.Recognises(input));

    private static string Word(FileKind kind) => kind.Format.ToString().ToLowerInvariant();

    private static string Either(IEnumerable<string> words) =>
        $"{string.Join(", ", words.SkipLast(1))} or {words.Last()}";
}

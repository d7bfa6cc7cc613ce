using System.Text;
using System.Text.Json.Nodes;
using WaveletIca.Toolkit.Commands;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit.Study;

/// <summary>The folder of a study's results: where each file goes, and how the whole describes itself.</summary>
internal sealed class Derivative
{
    private const string Generator = "wavelet-ica";

    /// <summary>The files that BIDS has no name for.</summary>
    private static readonly string[] Ignored = ["*_desc-ica_*", "/group.html", "/group.tsv", "/logs"];

    /// <summary>A file at the root is written in moments, so a temporary one of this age was left by a kill.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(1);

    /// <summary>Writes nothing, and refuses a folder that is another dataset's.</summary>
    public Derivative(string path, Dataset source)
    {
        (Root, Source) = (Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), source);
        if (File.Exists(Root))
        {
            throw new UsageException($"{path} is a file. Name a folder for the results.");
        }

        if (Disk.Resolve(Root) == Disk.Resolve(source.Root) || (Exists && !IsOurs(JsonFile.Merged(DescriptionPath))))
        {
            throw new UsageException(
                $"{path} holds a dataset that study did not write. Name a folder of its own for the results, such as "
                + $"{Path.Join(source.Root, "derivatives", Generator)}.");
        }
    }

    public string Root { get; }

    public Dataset Source { get; }

    public bool Exists => File.Exists(DescriptionPath);

    private string DescriptionPath => Path.Join(Root, "dataset_description.json");

    /// <summary>Leaves a file that already holds these bytes untouched.</summary>
    public static void Write(string path, byte[] bytes)
    {
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
        {
            using var files = new OutputFiles([]);
            files.Create(path).Write(bytes);
            files.Commit();
        }
    }

    /// <summary>
    /// Removes the half-written files that a killed run left in a folder, if they are at least so old.
    /// </summary>
    public static void Sweep(string folder, TimeSpan? age = null)
    {
        foreach (var path in Directory.GetFiles(folder, ".wavelet-ica-*")
            .Where(path => age is null || DateTime.UtcNow - File.GetLastWriteTimeUtc(path) >= age))
        {
            Disk.Attempt(() => File.Delete(path));
        }
    }

    public string FolderOf(Sitting sitting) => Path.GetFullPath(Path.Join(Root, sitting.Folder));

    /// <summary>A file about the whole sitting, such as "model.json".</summary>
    public string PathOf(Sitting sitting, string ending) =>
        Path.Join(FolderOf(sitting), $"{sitting.Name}_desc-ica_{ending}");

    /// <summary>Where a run keeps what is no result: locks, and the digests of files.</summary>
    public string Private(string name) => Path.Join(Root, ".cache", name);

    /// <summary>A message with its paths counted from the roots, so that it reads the same wherever they lie.</summary>
    public string Portable(string message) =>
        ((string[])[Root, Source.Root]).OrderByDescending(root => root.Length).Aggregate(
            message, (text, root) => text.Replace(root + Path.DirectorySeparatorChar, ""));

    /// <summary>Writes dataset_description.json and .bidsignore. What a person has added to either stays.</summary>
    public void Describe(StudyOptions options)
    {
        Directory.CreateDirectory(Private(""));
        Sweep(Root, Abandoned);
        var description = JsonFile.Merged(Exists ? [DescriptionPath] : []);
        description["Name"] ??= "EEG cleaned by independent component analysis";
        description["BIDSVersion"] = "1.9.0";
        description["DatasetType"] = "derivative";
        description["GeneratedBy"] = new JsonArray(new JsonObject
        {
            ["Name"] = Generator,
            ["Version"] = StudyOptions.Version,
            ["Description"] = $"{Generator} study {string.Join(' ', options.Flags.Select(ShellWords.ForPosix))}",
            ["Options"] = Named(options.Flags),
        });
        description["DatasetLinks"] = new JsonObject { ["raw"] = Link() };
        Write(DescriptionPath, JsonFile.ToBytes(description));

        var ignore = Path.Join(Root, ".bidsignore");
        var lines = (File.Exists(ignore) ? File.ReadAllLines(ignore) : []).Union(Ignored);
        Write(ignore, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
    }

    private static bool IsOurs(JsonObject description) =>
        description["GeneratedBy"] is JsonArray tools
        && tools.Any(tool => tool is JsonObject named && named["Name"]?.ToString() == Generator);

    /// <summary>Each flag by its name, with its values, or true.</summary>
    private static JsonObject Named(string[] flags)
    {
        static bool IsName(string word) => word.StartsWith("--", StringComparison.Ordinal);

        return new(flags.Index().Where(flag => IsName(flag.Item))
            .GroupBy(flag => flag.Item[2..], flag => flags.ElementAtOrDefault(flag.Index + 1))
            .Select(values => KeyValuePair.Create<string, JsonNode?>(
                values.Key,
                values.First() is { } value && !IsName(value) ? string.Join(',', values) : (JsonNode)true)));
    }

    /// <summary>A derivative inside its dataset moves with it, so its link is relative.</summary>
    private string Link() =>
        Root.StartsWith(Source.Root + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? Path.GetRelativePath(Root, Source.Root).Replace(Path.DirectorySeparatorChar, '/')
            : new Uri(Source.Root).AbsoluteUri;
}

using WaveletIca.Integration.Labs;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Study;

/// <summary>A BIDS dataset of small simulated EEG with blinks, and the folder for its results.</summary>
internal sealed class MadeStudy(string bids = "bids", string results = "out") : IDisposable
{
    public const int Rate = 128;

    public static readonly string[] Names = ["Fp1", "Fp2", "F3", "F4", "C3", "C4", "O1", "O2"];

    private static readonly double[] BlinkMap = [1, 0.95, 0.3, 0.28, 0.1, 0.1, 0.02, 0.02];

    public Scratch Scratch { get; } = new();

    public string Bids => Scratch[bids];

    public string Out => Scratch[results];

    /// <summary>A file of the results, by its name alone.</summary>
    public string this[string name] => Place(Out, name);

    /// <summary>The channels in microvolts: one mixture for every seed, with blinks of the given height.</summary>
    public static double[][] Eeg(int seed, double blink = 150, int seconds = 30)
    {
        var sources = Data.Laplace(Names.Length - 1, seconds * Rate, seed);
        foreach (var (k, source) in sources.Index())
        {
            for (var t = 1; t < source.Length; t++)
            {
                source[t] += (0.75 + (0.03 * k)) * source[t - 1];
            }
        }

        return [.. BlinkMap.Select((weight, channel) => Data.Make(seconds * Rate, t =>
            (weight * blink * Blink(t)) + sources.Select((source, k) =>
                3 * source[t] * Math.Exp(-Math.Abs(channel - k - 0.7) / 2.5)).Sum()))];
    }

    /// <summary>A pulse of a third of a second, about every three seconds, at uneven intervals.</summary>
    public static double Blink(int t) => Math.Exp(-Math.Pow(((t % 384) - 90 - (t / 384 * 97 % 200)) / 12.0, 2));

    /// <summary>The height of the blinks in a file's first signal, as a share of what they were.</summary>
    public static double BlinksIn(string path)
    {
        using var recording = Recording.Open(path);
        var index = recording.Channels.Index().First(each => each.Item.Kind == ChannelKind.Signal).Index;
        var (values, factor) = (recording.All()[index], Units.Factor(recording.Channels[index].Unit, "uV") ?? 1);
        var pulse = Data.Make(values.Length, Blink);
        return factor * MathNet.Numerics.Fit.Line(pulse, values).B / 150;
    }

    /// <summary>Every file of some results that is a result, with its bytes.</summary>
    public static Dictionary<string, byte[]> Contents(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path))
            .Where(path => !path.StartsWith(".cache") && !path.StartsWith("logs"))
            .ToDictionary(path => path, path => File.ReadAllBytes(Path.Join(folder, path)));

    public static void AssertSame(string expected, string actual)
    {
        var (ours, theirs) = (Contents(expected), Contents(actual));
        Assert.Equal(ours.Keys.Order(), theirs.Keys.Order());
        Assert.DoesNotContain(ours.Keys, name => !ours[name].SequenceEqual(theirs[name]));
    }

    /// <summary>Adds a recording in the folder that its name gives.</summary>
    public string Add(string name, double[][]? values = null, string[]? names = null, double rate = Rate)
    {
        values ??= Eeg(name.Sum(c => c));
        Channel[] channels = [.. (names ?? Names).Take(values.Length)
            .Select(each => new Channel(each, ChannelKind.Signal, values[0].Length, rate, "uV"))];
        return Lab.Write(Place(Bids, name), new Signals(channels, LazyMatrix.Of(Data.ToMatrix(values)), rate));
    }

    /// <summary>Adds one EDF for each of some participants.</summary>
    public MadeStudy With(int participants)
    {
        for (var number = 1; number <= participants; number++)
        {
            Add($"sub-{number:00}_task-a_eeg.edf");
        }

        return this;
    }

    /// <summary>Writes a file of the dataset, at a path from its root. A bar stands for a tab.</summary>
    public string Write(string path, string text)
    {
        path = Path.Join(Bids, path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text.Replace('|', '\t'));
        return path;
    }

    public ToolResult Run(params string[] flags) => Tool.Run(["study", Bids, Out, "participant", .. flags]);

    public ToolResult Group(params string[] flags) => Tool.Run(["study", Bids, Out, "group", .. flags]);

    public IcaModel Model(string sitting = "sub-01") => IcaModel.Load(this[$"{sitting}_desc-ica_model.json"]);

    /// <summary>A table of the results, read without the reader under test.</summary>
    public Dictionary<string, string>[] Table(string name = "sub-01_desc-ica_components.tsv")
    {
        string[][] lines = [.. File.ReadAllLines(this[name]).Select(line => line.Split('\t'))];
        Assert.All(lines, line => Assert.Equal(lines[0].Length, line.Length));
        return [.. lines[1..].Select(line => lines[0].Zip(line).ToDictionary())];
    }

    /// <summary>Sets the status of a component, from 1, as a person with a text editor would.</summary>
    public void Edit(int component, string status, string sitting = "sub-01")
    {
        var path = this[$"{sitting}_desc-ica_components.tsv"];
        var lines = File.ReadAllLines(path);
        lines[component] = string.Join('\t', [$"{component}", status, .. lines[component].Split('\t')[2..]]);
        File.WriteAllLines(path, lines);
    }

    /// <summary>The names of the results that an action writes, but for the records.</summary>
    public string[] WrittenBy(Action action)
    {
        Dictionary<string, DateTime> Times() =>
            Contents(Out).Keys.ToDictionary(path => path, path => File.GetLastWriteTimeUtc(Path.Join(Out, path)));

        var before = Times();
        action();
        return [.. Times().Except(before).Select(file => Path.GetFileName(file.Key))
            .Where(name => !name.EndsWith("record.json")).Order(StringComparer.Ordinal)];
    }

    public void Dispose() => Scratch.Dispose();

    private static string Place(string root, string name) =>
        name.StartsWith("sub-")
            ? Path.Join([root, .. name.Split('_').Where(part => part.Split('-')[0] is "sub" or "ses"), "eeg", name])
            : Path.Join(root, name);
}

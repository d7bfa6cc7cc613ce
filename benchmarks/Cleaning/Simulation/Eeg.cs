using WaveletIca.Toolkit;
using WaveletIca.Toolkit.Formats;
using WaveletIca.Toolkit.IO;
using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Recordings;

namespace WaveletIca.Benchmarks;

/// <summary>One source, or one of the directions of a source that has several.</summary>
/// <param name="Kind">What it is. The brain is <see cref="ComponentKind.Other"/>.</param>
/// <param name="Map">Its weight in each channel.</param>
/// <param name="Course">Its value at each row.</param>
internal sealed record Part(ComponentKind Kind, double[] Map, double[] Course);

/// <summary>A recording in memory, in microvolts.</summary>
internal sealed record Eeg(string[] Names, double Rate, double[][] Channels)
{
    public int Length => Channels[0].Length;

    public double[] this[string name] => Channels[IndexOf(name)];

    /// <summary>Reads a file, without the dots that pad some names.</summary>
    public static Eeg Read(string path)
    {
        using var recording = Recording.Open(path);
        return new(
            [.. recording.Channels.Select(channel => channel.Name.TrimEnd('.'))],
            recording.Channels[0].Rate!.Value,
            Columns(recording.Read([.. Enumerable.Range(0, recording.Channels.Count)])));
    }

    public static double[][] Columns(double[,] rows) =>
        [.. Enumerable.Range(0, rows.GetLength(1)).Select(column => Filters.Column(rows, column))];

    public static double[,] Rows(double[][] columns)
    {
        var rows = new double[columns[0].Length, columns.Length];
        for (var column = 0; column < columns.Length; column++)
        {
            for (var row = 0; row < columns[0].Length; row++)
            {
                rows[row, column] = columns[column][row];
            }
        }

        return rows;
    }

    /// <summary>The channel of that name in any case, or -1.</summary>
    public int IndexOf(string name) =>
        Array.FindIndex(Names, each => each.Equals(name, StringComparison.OrdinalIgnoreCase));

    public Eeg Plus(params IEnumerable<Part> parts)
    {
        double[][] sums = [.. Channels.Select(channel => channel.ToArray())];
        foreach (var part in parts)
        {
            foreach (var (sum, weight) in sums.Zip(part.Map))
            {
                Waves.AddTo(sum, weight, part.Course);
            }
        }

        return this with { Channels = sums };
    }

    /// <summary>Writes the format that the extension names, and gives the path back.</summary>
    public string Save(string path)
    {
        using var files = new OutputFiles([]);
        Channel[] channels = [.. Names.Select(name => new Channel(name, ChannelKind.Signal, Length, Rate, "uV"))];
        new Destination(files, path, FileKinds.OutputFormat(path, null, RecordingFormat.Edf), new())
            .Write(new(channels, LazyMatrix.Of(Rows(Channels)), Rate));
        files.Commit();
        return path;
    }
}

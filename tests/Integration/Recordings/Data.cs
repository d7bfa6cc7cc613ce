using System.Globalization;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Recordings;

/// <summary>Test signals as arrays of channels, and their way to and from files.</summary>
internal static class Data
{
    public const int Length = 2000;

    /// <summary>Three Laplace sources.</summary>
    public static double[][] Sources => Laplace(3, Length, seed: 1);

    /// <summary>Their mixture: the table that most tests vary.</summary>
    public static double[][] X => Mix(Sources);

    public static double[][] Laplace(int count, int length, int seed) =>
        Draw(count, length, seed, random => Math.Log((1 - random.NextDouble()) / (1 - random.NextDouble())));

    public static double[][] Gaussian(int count, int length, int seed) =>
        Draw(count, length, seed, random =>
            Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));

    /// <summary>A fixed, well-conditioned mixture.</summary>
    public static double[][] Mix(double[][] sources)
    {
        var weights = Draw(sources.Length, sources.Length, 7, random => (2 * random.NextDouble()) - 1);
        return [.. weights.Select((row, k) => Make(sources[0].Length, t =>
        {
            var sum = Math.Sqrt(sources.Length) * sources[k][t];
            for (var i = 0; i < row.Length; i++)
            {
                sum += row[i] * sources[i][t];
            }

            return sum;
        }))];
    }

    public static double[] Make(int length, Func<int, double> value) => [.. Enumerable.Range(0, length).Select(value)];

    public static double[][] Map(this double[][] channels, Func<int, int, double, double> value) =>
        [.. channels.Select((channel, k) => Make(channel.Length, t => value(k, t, channel[t])))];

    public static double[][] AverageReferenced(double[][] x) => x.Map((_, t, value) => value - x.Average(c => c[t]));

    public static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(k => $"x{k + 1}")];

    /// <summary>The cells of a table, with a header row first.</summary>
    public static string[][] Cells(double[][] channels, string format = "R") =>
    [
        Names(channels.Length),
        .. Enumerable.Range(0, channels[0].Length)
            .Select(t => channels.Select(c => c[t].ToString(format, CultureInfo.InvariantCulture)).ToArray()),
    ];

    public static string Text(IEnumerable<string[]> cells, string separator = ",", string newLine = "\n") =>
        string.Concat(cells.Select(row => string.Join(separator, row) + newLine));

    public static string Save(
        this Scratch folder, string name, double[][] channels, double? rate = null, string[]? names = null)
    {
        using var files = new OutputFiles([]);
        files.WriteTable(folder[name], new(names ?? Names(channels.Length), ToMatrix(channels), rate), new());
        files.Commit();
        return folder[name];
    }

    public static double[,] ToMatrix(double[][] channels)
    {
        var matrix = new double[channels[0].Length, channels.Length];
        channels.Map((k, t, value) => matrix[t, k] = value);
        return matrix;
    }

    public static double[][] Columns(double[,] matrix) =>
        [.. Enumerable.Range(0, matrix.GetLength(1)).Select(k => Make(matrix.GetLength(0), t => matrix[t, k]))];

    /// <summary>The channels that a fit would use.</summary>
    public static double[][] Read(string path, ReadOptions? options = null)
    {
        using var recording = Recording.Open(path, options);
        return Columns(recording.Read());
    }

    /// <summary>Runs separate into the folder "out", without a report.</summary>
    public static ToolResult Separate(this Scratch folder, string input, params string[] flags) =>
        Tool.Run(["separate", input, "--out", folder["out"], "--no-report", .. flags]);

    /// <summary>Runs apply or clean with the model in the folder "out".</summary>
    public static ToolResult Use(this Scratch folder, string command, string input, string output,
        params string[] flags) =>
        Tool.Run([command, input, "--model", folder["out/model.json"], "--out", folder[output], .. flags]);

    public static double Correlation(double[] a, double[] b)
    {
        var (meanA, meanB) = (a.Average(), b.Average());
        var (ab, aa, bb) = (0.0, 0.0, 0.0);
        for (var t = 0; t < a.Length; t++)
        {
            var (x, y) = (a[t] - meanA, b[t] - meanB);
            (ab, aa, bb) = (ab + (x * y), aa + (x * x), bb + (y * y));
        }

        return ab / Math.Sqrt(aa * bb);
    }

    /// <summary>Asserts that each true source correlates with one that was found.</summary>
    public static void AssertRecovered(double[][] truth, double[][] found, double least = 0.99) =>
        Assert.All(
            truth, source => Assert.InRange(found.Max(other => Math.Abs(Correlation(source, other))), least, 1.000001));

    public static void AssertNear(double[][] expected, double[][] actual, double tolerance)
    {
        Assert.Equal(expected.Select(c => c.Length), actual.Select(c => c.Length));
        var errors = expected.Map((k, t, value) => Math.Abs(value - actual[k][t]));
        Assert.InRange(errors.SelectMany(channel => channel).Aggregate(Math.Max), 0, tolerance);
    }

    private static double[][] Draw(int count, int length, int seed, Func<Random, double> draw)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Make(length, _ => draw(random)))];
    }
}

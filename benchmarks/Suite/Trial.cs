using WaveletIca.Core;
using WaveletIca.Toolkit;

namespace WaveletIca.Benchmarks;

/// <summary>Rows to separate, and the truth where it is known.</summary>
internal sealed record Trial(double[,] Samples, double[,]? Mixing, IReadOnlyList<string> Laws)
{
    /// <summary>The real recordings, as seen from the root of the checkout.</summary>
    public const string Data = "../shared/data";

    public static bool HasRecordings => Directory.Exists(Data);

    public double Megabytes => Samples.Length * 8 / 1e6;

    public static Trial Of(IReadOnlyList<string> laws, int rows, int seed, int outliers = 0)
    {
        var mixture = Simulation.Generate(laws, rows, seed, outliers);
        return new Trial(mixture.Samples, mixture.Mixing, laws);
    }

    /// <summary>Sources picked at random from Bach and Jordan's 18 laws.</summary>
    public static Trial Random(int sources, int rows, int seed, int outliers = 0)
    {
        var drawn = Problems.randomProblem(sources, rows, seed, outliers);
        return new Trial(drawn.Samples, drawn.Mixing, drawn.Laws);
    }

    public static Trial Sounds(int seed, string data = Data)
    {
        var mixture = Simulation.Mix(SoundSources(data), seed);
        return new Trial(mixture.Samples, mixture.Mixing, []);
    }

    /// <summary>Eight sounds of 10 s, one in each column.</summary>
    public static double[,] SoundSources(string data = Data)
    {
        using var recording = Recording.Open([.. Directory.GetFiles(Path.Combine(data, "audio"), "*.wav").Order()]);
        return recording.Read();
    }

    /// <summary>EEGLAB's tutorial recording, of 32 channels.</summary>
    public static Trial Eeg(string data = Data) => HighPassed(Path.Combine(data, "eeg", "eeglab_32ch.edf"));

    /// <summary>A run of PhysioNet's motor imagery recordings, of 64 channels.</summary>
    public static Trial MotorEeg(int run = 3, string data = Data) => HighPassed(Path.Combine(data, "eeg", $"motor_64ch_run{run}.edf"));

    /// <summary>A recording without the zeros that pad its end, after a 1 Hz high-pass, forward and back.</summary>
    private static Trial HighPassed(string path)
    {
        using var recording = Recording.Open(path);
        var raw = recording.Read();
        var channels = raw.GetLength(1);
        var rows = (Matrix.entries(raw).LastIndexOfAnyExcept(0.0) / channels) + 1;
        var store = new double[2 * raw.Length];

        HighPass.apply(
            1 / recording.Channels[0].Rate!.Value,
            channels,
            rows,
            4096,
            (first, block) => Matrix.entries(raw).Slice((int)first * channels, block.Length).CopyTo(block),
            (first, block) => block.CopyTo(store.AsSpan((int)first * channels)),
            (first, block) => store.AsSpan((int)first * channels, block.Length).CopyTo(block));

        var filtered = new double[rows, channels];
        store.AsSpan(0, filtered.Length).CopyTo(Matrix.entries(filtered));
        return new Trial(filtered, null, []);
    }

    /// <summary>The earlier and the later half of the rows.</summary>
    public (Trial Early, Trial Late) Halves()
    {
        var (half, all) = (Samples.GetLength(0) / 2, Enumerable.Range(0, Samples.GetLength(1)).ToArray());
        return (Part(0, half, all), Part(half, half, all));
    }

    public Trial Channels(Func<int, bool> keep) =>
        Part(0, Samples.GetLength(0), [.. Enumerable.Range(0, Samples.GetLength(1)).Where(keep)]);

    /// <summary>The Amari error, or NaN if the truth is unknown or the method failed.</summary>
    public double Error(double[,] unmixing) =>
        Mixing is null || !double.IsFinite(Matrix.maxAbs(unmixing))
            ? double.NaN
            : AmariError.Compute(unmixing, Mixing, Samples, robust: Laws.Contains("cauchy"));

    /// <summary>log |det W| less the entropies of the outputs, by Vasicek's spacings, which no method here uses.
    /// Higher is more independent.</summary>
    public double Independence(double[,] unmixing)
    {
        var outputs = Problems.mix(unmixing, Samples);
        var rows = outputs.GetLength(0);
        var window = (int)Math.Sqrt(rows);

        return Math.Log(Math.Abs(Matrix.determinant(unmixing))) - Enumerable.Range(0, outputs.GetLength(1)).Sum(k =>
        {
            double[] sorted = [.. Enumerable.Range(0, rows).Select(t => outputs[t, k]).Order()];
            return Enumerable.Range(0, rows).Average(t =>
                Math.Log(rows / (2.0 * window) * (sorted[Math.Min(t + window, rows - 1)] - sorted[Math.Max(t - window, 0)])));
        });
    }

    /// <summary>For each ordered pair of unflagged components, whether the true leak is within 1.96 standard errors.</summary>
    public IEnumerable<bool> Covered(IcaModel model)
    {
        var weights = Matrix.multiply(model.Unmixing, Mixing!);
        var errors = model.Diagnostics.PairStandardErrors;
        var all = Enumerable.Range(0, model.ComponentCount).ToArray();
        int[] source = [.. all.Select(i => all.MaxBy(k => Math.Abs(weights[i, k])))];
        int[] clear = [.. all.Where(i => !model.Diagnostics.NearGaussian[i])];

        return from i in clear
               from k in clear
               where i != k
               select Math.Abs(weights[i, source[k]] / weights[i, source[i]]) < 1.96 * errors[i, k];
    }

    private Trial Part(int first, int rows, int[] channels)
    {
        var part = new double[rows, channels.Length];
        for (var i = 0; i < part.Length; i++)
        {
            var (row, column) = Math.DivRem(i, channels.Length);
            part[row, column] = Samples[first + row, channels[column]];
        }

        return new Trial(part, null, []);
    }
}

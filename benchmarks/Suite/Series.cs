using MathNet.Numerics.Statistics;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>Problems whose sources have an order in time.</summary>
internal static class Series
{
    /// <summary>Draws so many rows of one source.</summary>
    public delegate double[] Source(int rows, Generator random);

    /// <summary>Independent rows of one of Bach and Jordan's laws.</summary>
    public static double[] White(int rows, Generator random) =>
        Laws.draw(Laws.bachJordan()[random.Below(Laws.bachJordan().Length)], rows, random);

    /// <summary>Gaussian, so that only its spectrum tells it from another.</summary>
    public static double[] Rhythm(int rows, Generator random) => Resonate(Noise(rows, random), random);

    /// <summary>Gaussian and white, at a level that wanders over a few hundred rows.</summary>
    public static double[] Loudness(int rows, Generator random)
    {
        var level = Recur(Noise(rows, random), 0.995, 0);
        var spread = level.PopulationStandardDeviation();
        return Array.ConvertAll(level, value => Math.Exp(0.7 * value / spread) * random.Normal());
    }

    /// <summary>Far from Gaussian before its filter, and near it after.</summary>
    public static double[] Filtered(int rows, Generator random) => Resonate(White(rows, random), random);

    /// <summary>Gaussian with one pole, so that spectra differ in their slope and have no peak.</summary>
    public static double[] Slope(int rows, Generator random) => Recur(Noise(rows, random), Between(0, 0.99, random), 0);

    /// <summary>A tone that glides between two frequencies, over a little noise of its own.</summary>
    public static double[] Chirp(int rows, Generator random)
    {
        var (from, to) = (Between(0.02, 2, random), Between(0.02, 2, random));
        return Each(rows, t => Math.Sin((from + ((to - from) * t / (2.0 * rows))) * t) + (0.1 * random.Normal()));
    }

    /// <summary>Ringing pulses at a nearly steady rate, like a heart's, over a little noise of their own.</summary>
    public static double[] Beats(int rows, Generator random)
    {
        var (period, kicks) = (Between(80, 300, random), new double[rows]);
        for (var t = period * random.Uniform(); t < rows; t += period * Between(0.9, 1.1, random))
        {
            kicks[(int)t] = 1;
        }

        return Array.ConvertAll(Resonate(kicks, random), value => value + (0.05 * random.Normal()));
    }

    /// <summary>A rhythm that is switched on and off, and is 26 dB down while off.</summary>
    public static double[] Bursts(int rows, Generator random)
    {
        var on = random.Uniform() < 0.5;
        return Array.ConvertAll(Rhythm(rows, random), value => (on ^= random.Uniform() < 0.003) ? value : 0.05 * value);
    }

    /// <summary>Sources of the kinds in turn, under a random mixing.</summary>
    public static Trial Of(int sources, int rows, int seed, params Source[] kinds)
    {
        var random = new Generator(seed);
        return Mixed([.. Enumerable.Range(0, sources).Select(i => kinds[i % kinds.Length](rows, random))], null, random);
    }

    /// <summary>Some of the columns, each begun at its own random row, which makes real signals independent.</summary>
    public static Trial Remixed(double[,] signals, int sources, int rows, int seed, double? noiseDecibels = null)
    {
        var (random, length) = (new Generator(seed), signals.GetLength(0));
        var excerpts = random.Permutation(signals.GetLength(1)).Take(sources).Select(column =>
        {
            var first = random.Below(length);
            return Each(rows, t => signals[(first + t) % length, column]);
        });
        return Mixed([.. excerpts], noiseDecibels, random);
    }

    /// <summary>Sensor noise is white, and so many decibels below its channel.</summary>
    private static Trial Mixed(double[][] sources, double? noiseDecibels, Generator random)
    {
        var (size, rows) = (sources.Length, sources[0].Length);
        var table = new double[rows, size];
        for (var i = 0; i < table.Length; i++)
        {
            table[i / size, i % size] = sources[i % size][i / size];
        }

        var mixing = Problems.mixing(size, random);
        var samples = Problems.mix(mixing, Problems.standardise(table));
        if (noiseDecibels is { } down)
        {
            var levels = Array.ConvertAll(Matrix.rowNorms(mixing), level => level * Math.Pow(10, -down / 20));
            for (var i = 0; i < samples.Length; i++)
            {
                samples[i / size, i % size] += levels[i % size] * random.Normal();
            }
        }

        return new Trial(samples, mixing, []);
    }

    /// <summary>Through two poles at a random frequency.</summary>
    private static double[] Resonate(double[] input, Generator random)
    {
        var (radius, angle) = (Between(0.8, 0.97, random), Math.PI * Between(0.05, 0.6, random));
        return Recur(input, 2 * radius * Math.Cos(angle), -radius * radius);
    }

    /// <summary>Adds to each value these multiples of the two outputs before it.</summary>
    private static double[] Recur(double[] input, double first, double second)
    {
        var (last, before) = (0.0, 0.0);
        return Array.ConvertAll(input, value =>
        {
            (last, before) = (value + (first * last) + (second * before), last);
            return last;
        });
    }

    private static double[] Noise(int rows, Generator random) => Each(rows, _ => random.Normal());

    private static double[] Each(int rows, Func<int, double> value) => [.. Enumerable.Range(0, rows).Select(value)];

    private static double Between(double least, double most, Generator random) => least + ((most - least) * random.Uniform());
}

using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Benchmarks;

/// <summary>Random numbers, and sums on signals.</summary>
internal static class Waves
{
    public static double Normal(this Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    /// <summary>Uniform in the logarithm, as suits a size.</summary>
    public static double Size(this Random random, double low, double high) =>
        Math.Exp(random.Between(Math.Log(low), Math.Log(high)));

    public static bool Chance(this Random random, double share) => random.NextDouble() < share;

    public static void AddTo(double[] sum, double weight, double[] values)
    {
        for (var row = 0; row < sum.Length; row++)
        {
            sum[row] += weight * values[row];
        }
    }

    public static double Power(this double[] values) => values.Average(value => value * value);

    public static double[] Times(this double[] values, double factor) => [.. values.Select(value => factor * value)];

    public static double[] Times(this double[] values, double[] factors) => [.. values.Zip(factors, (a, b) => a * b)];

    public static double[] Minus(this double[] values, double[] others) => [.. values.Zip(others, (a, b) => a - b)];

    /// <summary>Scaled to a root mean square.</summary>
    public static double[] Sized(this double[] values, double size) => values.Times(size / Math.Sqrt(values.Power()));

    /// <summary>What is faster than a number of cycles a row, with no phase shift.</summary>
    public static double[] Above(this double[] values, double ratio) =>
        Filters.Column(Filters.HighPass(Eeg.Rows([values]), ratio), 0);

    public static double[] Below(this double[] values, double ratio) => values.Minus(values.Above(ratio));

    /// <summary>Through a first-order low-pass, whose corner is at a number of cycles a row.</summary>
    public static double[] Smoothed(this double[] values, double ratio)
    {
        var (share, state) = (1 - Math.Exp(-Math.Tau * ratio), 0.0);
        return Array.ConvertAll(values, value => state += share * (value - state));
    }
}

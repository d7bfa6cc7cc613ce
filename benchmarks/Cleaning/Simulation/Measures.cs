using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace WaveletIca.Benchmarks;

/// <summary>What a cleaning did, from the channels before and after alone.</summary>
internal static class Measures
{
    /// <summary>A blink is a peak of this many microvolts in the 1 to 10 Hz band.</summary>
    private const double LeastBlink = 100;

    private static readonly string[] Forehead = ["Fp1", "Fpz", "Fp2"], Back = ["O1", "O2"];

    /// <summary>The rows of the blinks at the forehead, each the highest within half a second.</summary>
    public static int[] Blinks(Eeg eeg)
    {
        var (band, reach) = (eeg[OnTheForehead(eeg)[0]].Above(1 / eeg.Rate).Below(10 / eeg.Rate), (int)eeg.Rate / 2);
        return [.. Enumerable.Range(2 * reach, eeg.Length - (4 * reach))
            .Where(row => band[row] > LeastBlink && band[row] == band[(row - reach)..(row + reach)].Max())];
    }

    /// <summary>
    /// The height of the mean blink after over its height before, in the forehead's worst channel. The height is the
    /// mean's largest distance, within a quarter of a second of the peak, from its median over two seconds.
    /// </summary>
    public static double BlinkLeft(Eeg before, Eeg after)
    {
        var (blinks, second) = (Blinks(before), 2 * ((int)before.Rate / 2));
        double Height(double[] channel)
        {
            double[] mean =
                [.. Enumerable.Range(-second, 2 * second).Select(i => blinks.Average(row => channel[row + i]))];
            var level = mean.Median();
            return mean[(3 * second / 4)..(5 * second / 4)].Max(value => Math.Abs(value - level));
        }

        return OnTheForehead(before).Max(name => Height(after[name]) / Height(before[name]));
    }

    /// <summary>The 8 to 13 Hz power after over that before, at the worse of O1 and O2.</summary>
    public static double AlphaKept(Eeg before, Eeg after) =>
        Back.Min(name => Power(after[name], after.Rate, 8, 13) / Power(before[name], before.Rate, 8, 13));

    /// <summary>The decibels by which added parts fell over all channels, measured by regression on each.</summary>
    public static double Fall(Eeg before, Eeg after, Part[] parts)
    {
        double Held(Eeg eeg) => parts.Sum(part => eeg.Channels[..part.Map.Length]
            .Sum(channel => Math.Pow(channel.Covariance(part.Course), 2) / part.Course.Power()));
        return 10 * Math.Log10(Held(before) / Held(after));
    }

    private static string[] OnTheForehead(Eeg eeg) => [.. Forehead.Where(name => eeg.IndexOf(name) >= 0)];

    /// <summary>
    /// Welch's estimate, up to a factor, from Hann windows of 2,048 rows that overlap by three quarters.
    /// </summary>
    private static double Power(double[] values, double rate, double from, double to)
    {
        var (window, sum) = (MathNet.Numerics.Window.Hann(2048), 0.0);
        for (var start = 0; start + window.Length <= values.Length; start += window.Length / 4)
        {
            Complex[] entries = [.. window.Select((weight, i) => new Complex(weight * values[start + i], 0))];
            Fourier.Forward(entries);
            sum += entries.Where((_, i) => i * rate >= from * window.Length && i * rate <= to * window.Length)
                .Sum(entry => entry.Magnitude * entry.Magnitude);
        }

        return sum;
    }
}

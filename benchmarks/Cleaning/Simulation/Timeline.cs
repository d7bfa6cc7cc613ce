namespace WaveletIca.Benchmarks;

/// <summary>Random signals of one length and rate. Times are in seconds, and frequencies in hertz.</summary>
internal sealed class Timeline(int length, double rate, Random random)
{
    public double Rate => rate;

    public double[] White() => [.. Enumerable.Range(0, length).Select(_ => random.Normal())];

    /// <summary>Noise of unit power within a band.</summary>
    public double[] Band(double from, double to) => White().Above(from / rate).Below(to / rate).Sized(1);

    /// <summary>Noise of unit power that is flat up to a corner, and falls with a slope of -2 after it.</summary>
    public double[] Red(double corner) => White().Smoothed(corner / rate).Sized(1);

    /// <summary>The times of events, given the gap before each.</summary>
    public double[] Times(Func<double> gap)
    {
        var times = new List<double>();
        for (var time = gap() / 2; time < length / rate; time += gap())
        {
            times.Add(time);
        }

        return [.. times];
    }

    /// <summary>Events at random, a mean gap apart but never closer than the least.</summary>
    public double[] Times(double least, double mean) =>
        Times(() => least - ((mean - least) * Math.Log(1 - random.NextDouble())));

    /// <summary>The sum of a shape at each time, which is drawn afresh for each and is 0 beyond its reach.</summary>
    public double[] Events(double[] times, double reach, Func<Func<double, double>> draw)
    {
        var values = new double[length];
        foreach (var time in times)
        {
            var (shape, last) = (draw(), Math.Min(length - 1, (time + reach) * rate));
            for (var row = (int)Math.Max(0, (time - reach) * rate); row <= last; row++)
            {
                values[row] += shape((row / rate) - time);
            }
        }

        return values;
    }

    /// <summary>A loudness that rests at a floor, and swells to about 1 for some seconds at a time.</summary>
    public double[] Bursts(double floor, double seconds, double meanGap)
    {
        var bursts = Events(Times(seconds, meanGap), 3 * seconds, () =>
        {
            var (height, width) = (random.Size(0.5, 1.5), seconds * random.Size(0.3, 0.9));
            return time => height * Math.Exp(-Math.Pow(time / width, 4));
        });
        return [.. bursts.Select(value => floor + value)];
    }

    /// <summary>A bell of height 1, with a deviation for each side.</summary>
    public static double Bell(double time, double before, double after) =>
        Math.Exp(-0.5 * Math.Pow(time / (time < 0 ? before : after), 2));
}

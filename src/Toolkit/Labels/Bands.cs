using MathNet.Numerics;

namespace WaveletIca.Toolkit.Labels;

/// <summary>What a component's spectrum says. A measure is null where the rate is too low for its band.</summary>
/// <param name="power">The power at each multiple of the step, from 0 to half the rate.</param>
/// <param name="step">The distance between frequencies, in hertz.</param>
/// <param name="mains">The frequencies at which there may be hum.</param>
internal sealed class Bands(double[] power, double step, IReadOnlyList<double> mains)
{
    /// <summary>Drift below this many hertz is filtered out before anything is measured.</summary>
    public const double Lowest = 1;

    /// <summary>The alpha rhythm, the plainest sign of the brain.</summary>
    public const double AlphaFrom = 8, AlphaTo = 13;

    /// <summary>Blinks and eye movements lie below this.</summary>
    private const double SlowTo = 5;

    /// <summary>Over this band the brain's spectrum falls and a muscle's does not. It ends below the mains.</summary>
    private const double SlopeFrom = 7, BroadTo = 45;

    /// <summary>A slope that ends below this says too little about muscle.</summary>
    private const double ShortestSlopeTo = 30;

    /// <summary>A rhythm's peak is compared with the bands this far from it, and this wide.</summary>
    private const double FlankDistance = 2, FlankWidth = 2;

    /// <summary>
    /// The mains strays from its nominal frequency by less than this many hertz, clocks' errors included.
    /// </summary>
    private const double MainsStray = 0.5;

    /// <summary>A Hann window spreads one frequency over this many entries each way.</summary>
    private const int Spread = 2;

    private const int Harmonics = 8;

    private double Highest => step * (power.Length - 1);

    /// <summary>The share of the power up to 45 Hz that is slow.</summary>
    public double? SlowShare => Highest > AlphaTo ? Smooth(0, SlowTo).Sum() / Smooth(0, BroadTo).Sum() : null;

    /// <summary>The share of the same power that is in the alpha band.</summary>
    public double? AlphaShare => Highest > AlphaTo ? Smooth(AlphaFrom, AlphaTo).Sum() / Smooth(0, BroadTo).Sum() : null;

    /// <summary>
    /// The slope of log power against log frequency: about −1 to −3 for the brain, and 0 for white noise.
    /// </summary>
    public double? Slope => Highest >= ShortestSlopeTo ? SlopeOver(SlopeFrom, Math.Min(BroadTo, 0.8 * Highest)) : null;

    /// <summary>The alpha band's highest peak, and its decibels above the bands on either side of it.</summary>
    public (double Hertz, double Decibels)? AlphaPeak =>
        Highest <= AlphaTo + FlankDistance + FlankWidth ? null : Entries(AlphaFrom, AlphaTo)
            .Select(entry => entry * step)
            .Select(hertz => (Hertz: hertz, Decibels: PeakAt(hertz)))
            .MaxBy(peak => peak.Decibels);

    /// <summary>The frequency around which half of the power lies, if there is one.</summary>
    public double? Dominant =>
        Core.Signal.Rhythm.dominantFrequency(power) is var entry && double.IsFinite(entry) ? entry * step : null;

    /// <summary>
    /// The mains frequency whose lines hold most of the power, and their share. Unless harmonics may stand alone, as
    /// after a notch filter, they count for no more than the fundamental does: a steady note is not hum.
    /// </summary>
    public (double Hertz, double Share) Hum(bool harmonicsAlone) => mains.Select(hertz =>
    {
        var (first, rest) = (LineAt(hertz, 1), Enumerable.Range(2, Harmonics - 1).Sum(order => LineAt(hertz, order)));
        return (hertz, Share: (first + (harmonicsAlone ? rest : Math.Min(first, rest))) / power.Sum());
    }).MaxBy(hum => hum.Share);

    /// <summary>The power of a narrow line, above the level around it.</summary>
    private double LineAt(double fundamental, int order)
    {
        var (hertz, stray) = (order * fundamental, order * MainsStray);
        if (hertz > Highest)
        {
            return 0;
        }

        var reach = stray + (Spread * step);
        int[] line = [.. Entries(hertz - reach, hertz + reach)];
        double[] around =
            [.. Entries(hertz - (3 * reach), hertz + (3 * reach)).Except(line).Select(i => power[i]).Order()];
        var isCentred = Math.Abs((line.MaxBy(i => power[i]) * step) - hertz) <= stray + (step / 2);
        return isCentred && around.Length > 0 ? Math.Max(0, line.Sum(i => power[i] - around[around.Length / 2])) : 0;
    }

    private double PeakAt(double hertz)
    {
        double Level(double from, double width) =>
            Entries(from, from + Math.Max(width, step)).Select(i => power[i]).DefaultIfEmpty(double.NaN).Average();

        var below = Level(hertz - FlankDistance - FlankWidth, FlankWidth);
        var above = Level(hertz + FlankDistance, FlankWidth);
        return 10 * Math.Log10(Level(hertz - 0.5, 1) / Math.Sqrt(below * above));
    }

    private double? SlopeOver(double from, double to)
    {
        int[] entries = [.. Entries(from, to).Where(IsClearOfHum)];
        return entries.Length < 3
            ? null
            : Fit.Line([.. entries.Select(i => Math.Log(i))], [.. entries.Select(i => Math.Log(power[i]))]).B;
    }

    /// <summary>The entries of a band that hum does not touch.</summary>
    private IEnumerable<double> Smooth(double from, double to) =>
        Entries(from, to).Where(IsClearOfHum).Select(i => power[i]);

    private bool IsClearOfHum(int entry) =>
        mains.All(hertz => Math.Abs((entry * step) - hertz) > MainsStray + (Spread * step));

    private IEnumerable<int> Entries(double from, double to)
    {
        var first = (int)Math.Clamp(Math.Ceiling(from / step), 0, power.Length);
        var next = (int)Math.Clamp(Math.Floor(to / step) + 1, first, power.Length);
        return Enumerable.Range(first, next - first);
    }
}

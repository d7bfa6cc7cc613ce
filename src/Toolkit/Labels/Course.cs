using MathNet.Numerics.Statistics;
using WaveletIca.Core.Signal;

namespace WaveletIca.Toolkit.Labels;

/// <summary>A train of beats, in the terms of <see cref="Pulses.Train"/>.</summary>
internal sealed record Beats(double PerMinute, double Regularity, double Prominence, double Repeated);

/// <summary>What a component does at every blink.</summary>
/// <param name="Repeated">The share of its power around the blinks that is the same each time.</param>
/// <param name="OverChance">The power of its mean over the blinks, over what chance would leave.</param>
internal sealed record BlinkEcho(double Repeated, double OverChance);

/// <summary>The absolute correlation with a channel.</summary>
internal sealed record Likeness(string Channel, double Correlation);

/// <summary>What a component's shape in time says. It takes the component a stretch at a time.</summary>
internal sealed class Course(double rate)
{
    /// <summary>Gaussian noise hardly ever reaches this many robust deviations, and blinks do.</summary>
    private const double LeastPeak = 4.5;

    /// <summary>The seconds for which a blink stays above half of its height.</summary>
    private const double ShortestBlink = 0.05, LongestBlink = 0.35;

    /// <summary>The seconds that a QRS complex lasts, and the most between two: 35 beats a minute.</summary>
    private const double BeatWidth = 0.08, LongestInterval = 1.7;

    /// <summary>Below this many hertz a QRS complex falls between the samples.</summary>
    private const double LowestRateForBeats = 50;

    /// <summary>A stretch of fewer seconds has too few beats to call them regular.</summary>
    private const double ShortestForBeats = 6;

    /// <summary>Rows a second that keep the shape of a blink.</summary>
    private const double CoarseRate = 32;

    /// <summary>The seconds on either side of a blink's peak in which the lid moves.</summary>
    private const double BlinkReach = 0.25;

    private readonly int step = Math.Max(1, (int)(rate / CoarseRate));

    /// <summary>The means of every <see cref="step"/> rows, and where among them each large peak lies.</summary>
    private readonly List<double> coarse = [];
    private readonly List<int> coarseRows = [];

    private readonly List<Pulses.Peak> peaks = [];
    private readonly List<Pulses.Train> trains = [];

    public double Skewness { get; set; }

    /// <summary>The excess kurtosis.</summary>
    public double Kurtosis { get; set; }

    /// <summary>The EOG channel that the component is most like, if there is one.</summary>
    public Likeness? Eog { get; set; }

    /// <summary>The ECG channel that the component is most like, if there is one.</summary>
    public Likeness? Ecg { get; set; }

    /// <summary>The number of large peaks that have the side and the length of a blink.</summary>
    public int Blinks => peaks.Count(IsBlink);

    /// <summary>Their share of the energy of all the large peaks.</summary>
    public double BlinkShare => peaks.Where(IsBlink).Sum(Energy) / peaks.Sum(Energy);

    /// <summary>The share of that energy in peaks that are shorter than a blink.</summary>
    public double SpikeShare =>
        peaks.Count == 0 ? 0 : peaks.Where(peak => peak.Width / rate < ShortestBlink).Sum(Energy) / peaks.Sum(Energy);

    /// <summary>The excess kurtosis of its changes over about 30 ms.</summary>
    public double Jerk => coarse.Zip(coarse.Skip(1), (from, to) => to - from).Kurtosis();

    /// <summary>The medians over the stretches, so that a few disturbed ones do not hide the heart.</summary>
    public Beats? Beats => trains.Count == 0 ? null : new(
        60 * rate / trains.Select(train => train.Interval).Median(),
        trains.Select(train => train.Regularity).Median(),
        trains.Select(train => train.Prominence).Median(),
        trains.Select(train => train.Repeated).Median());

    public void Add(double[] stretch)
    {
        var found = Pulses.peaks(LeastPeak, stretch);
        peaks.AddRange(found);
        coarseRows.AddRange(found.Select(peak => coarse.Count + (peak.Row / step)));
        for (var row = 0; row + step <= stretch.Length; row += step)
        {
            coarse.Add(new ArraySegment<double>(stretch, row, step).Average());
        }

        if (rate >= LowestRateForBeats && stretch.Length >= ShortestForBeats * rate)
        {
            trains.Add(Pulses.train((int)Math.Round(BeatWidth * rate), (int)(LongestInterval * rate), stretch));
        }
    }

    /// <summary>How this component moves when another one blinks.</summary>
    public BlinkEcho During(Course blinking)
    {
        var reach = (int)Math.Round(BlinkReach * rate / step);
        int[] starts =
            [.. blinking.coarseRows.Where((_, i) => blinking.IsBlink(blinking.peaks[i])).Select(row => row - reach)];
        var share = Pulses.repeated((2 * reach) + 1, starts, [.. coarse]);
        return new(share, 1 + ((starts.Length - 1) * share));
    }

    private static double Energy(Pulses.Peak peak) => peak.Height * peak.Height * peak.Width;

    private bool IsBlink(Pulses.Peak peak) =>
        peak.Height * Skewness > 0 && peak.Width / rate is >= ShortestBlink and <= LongestBlink;
}

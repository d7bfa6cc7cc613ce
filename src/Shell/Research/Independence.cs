using Microsoft.FSharp.Core;
using WaveletIca.Core.Paper;

namespace WaveletIca;

/// <summary>Choices for <see cref="Independence.Test"/>. The defaults need no tuning.</summary>
public sealed record IndependenceOptions
{
    /// <summary>
    /// The number of shuffles, by default 999. The smallest possible p-value is 1 / (Permutations + 1).
    /// </summary>
    public int Permutations { get; init; } = 999;

    /// <summary>Decides the shuffles. The same seed gives the same p-values.</summary>
    public int Seed { get; init; }

    /// <inheritdoc cref="ContrastOptions.Wavelet"/>
    public Wavelet Wavelet { get; init; } = Wavelet.D4;

    /// <summary>Use the contrast at this level alone. By default a range of levels is tried at once.</summary>
    public int? Level { get; init; }

    /// <inheritdoc cref="ContrastOptions.Threads"/>
    public int? Threads { get; init; }
}

/// <summary>The p-values of a test of independence. A small one is evidence of dependence.</summary>
public sealed class IndependenceResult
{
    private readonly TestOutcome outcome;

    internal IndependenceResult(TestOutcome outcome) => this.outcome = outcome;

    /// <summary>The p-value of the hypothesis that all the channels are mutually independent.</summary>
    public double PValue => outcome.Joint;

    /// <summary>
    /// Whether two or more channels follow their own previous row, as time series do. The test assumes that rows are
    /// independent draws, so its p-values are then too small.
    /// </summary>
    public bool RowsAreSerial => outcome.Serial;

    /// <summary>The p-value of one pair of channels, not adjusted for the number of pairs.</summary>
    /// <param name="first">A channel, counted from 0.</param>
    /// <param name="second">Another channel.</param>
    /// <returns>The p-value, which is the same in either order.</returns>
    public double PairPValue(int first, int second)
    {
        var channels = outcome.Pairs.GetLength(0);
        Require.That(
            first != second && Math.Min(first, second) >= 0 && Math.Max(first, second) < channels,
            $"A pair is two different channels from 0 to {channels - 1}.");
        return outcome.Pairs[first, second];
    }
}

/// <summary>A test of independence by the wavelet contrast.</summary>
public static class Independence
{
    /// <summary>
    /// Compares the contrast of the channels' ranks with its values after shuffling each channel. Heavy tails and ties
    /// are fine.
    /// </summary>
    /// <param name="samples">
    /// One row for each independent draw, and at least two channels, none of them constant.
    /// </param>
    /// <param name="options">Choices for the test.</param>
    /// <param name="progress">Told of the share done.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>The p-values of all the channels together and of each pair.</returns>
    /// <exception cref="IcaException">
    /// The data is unusable, or the request is past a limit of memory or work.
    /// </exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static IndependenceResult Test(
        double[,] samples,
        IndependenceOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        options ??= new IndependenceOptions();
        Require.Settings(options.Wavelet, options.Level, options.Threads);
        Require.That(options.Permutations >= 1, "Permutations must be 1 or more.");
        Require.That(
            options.Wavelet != Wavelet.D2 || options.Level != 0,
            "With D2 the level must be 1 or more: at level 0 every contrast is zero.");
        var settings = new TestSettings(
            (int)options.Wavelet, OptionModule.OfNullable(options.Level), options.Permutations, options.Seed);
        var execution = CoreCall.Execution(options.Threads, progress, cancellationToken);
        return new IndependenceResult(CoreCall.Run(() => Core.Paper.Independence.test(settings, execution, samples)));
    }
}

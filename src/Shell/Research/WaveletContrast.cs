using Microsoft.FSharp.Core;
using WaveletIca.Core.Paper;

namespace WaveletIca;

/// <summary>An estimate of the wavelet contrast.</summary>
/// <param name="Value">The estimate of C_j, which is never negative.</param>
/// <param name="Level">The level j, as given or chosen.</param>
/// <param name="Form">The form that computed it.</param>
public readonly record struct ContrastEstimate(double Value, int Level, ContrastForm Form);

/// <summary>Two whitened channels, turned by one angle.</summary>
/// <param name="Degrees">The angle, from 0 to 90.</param>
/// <param name="Contrast">The contrast that <see cref="IcaMethod.Joint"/> would see there.</param>
/// <param name="AmariError">From 0 to 100, when <see cref="LandscapeOptions.TrueMixing"/> is given.</param>
public readonly record struct LandscapePoint(double Degrees, double Contrast, double? AmariError);

/// <summary>
/// Barbedor's contrast C_j: the squared distance between the joint density and the product of its marginals, both
/// projected on the scaling functions of level j. Rows are samples and columns are channels.
/// </summary>
public static class WaveletContrast
{
    /// <summary>Estimates the contrast of all the channels together.</summary>
    /// <param name="samples">At least two rows and two channels, none of them constant.</param>
    /// <param name="options">By default D4, periodised, with each channel rescaled by its own range.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>The estimate, with the level and the form that gave it.</returns>
    /// <exception cref="IcaException">
    /// The data is unusable, or the request is past a limit of memory or work.
    /// </exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static ContrastEstimate Compute(
        double[,] samples, ContrastOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        options ??= new ContrastOptions();
        Require.Settings(options.Wavelet, options.Level, options.Threads);
        RequirePrecision(options.Precision);
        Require.That(Enum.IsDefined(options.Form), "Form must be Cheapest, Dense, Sparse or Kernel.");
        Require.That(Enum.IsDefined(options.Scaling), "Scaling must be Range, Whiten or None.");
        Require.That(options.HistogramLevel is null or (>= 1 and <= 12), "The histogram's level must be from 1 to 12.");
        Require.That(
            options.HistogramLevel is null || options.Form is ContrastForm.Cheapest or ContrastForm.Dense,
            "A histogram is dense. Ask for a histogram or for another form, not both.");

        var execution = CoreCall.Execution(options.Threads, null, cancellationToken);
        return CoreCall.Run(() =>
        {
            var points = options.Scaling switch
            {
                ContrastScaling.Range => Cube.rescaled(samples),
                ContrastScaling.Whiten => Whitened.points(execution, samples),
                _ => Cube.asGiven(samples),
            };
            var grid = GridFor(samples, options.Wavelet, options.Level, options.Periodised);
            if (options.HistogramLevel is { } fine)
            {
                return new ContrastEstimate(
                    Estimator.filtered(grid, fine, execution, points), grid.Level, ContrastForm.Dense);
            }

            var (value, form) = Estimator.contrast((Form)options.Form, grid, options.Precision, execution, points);
            return new ContrastEstimate(value, grid.Level, (ContrastForm)form);
        });
    }

    /// <summary>
    /// The paper's rule: the level nearest to 2^j = n^(1/(4s+d)), and at least the first with 2^j > 2N − 1.
    /// </summary>
    /// <param name="sampleCount">The number of rows, n.</param>
    /// <param name="channelCount">The number of channels, d.</param>
    /// <param name="wavelet">The wavelet, D2N.</param>
    /// <param name="smoothness">The Besov smoothness s of the density. The default suits a density with jumps.</param>
    /// <param name="besovP">The Besov exponent p, at least 1. Below 2, s gives way to s + d/2 − d/p.</param>
    /// <returns>The level j.</returns>
    /// <exception cref="ArgumentException">
    /// An argument is out of range, or the corrected smoothness is not above 0.
    /// </exception>
    public static int ChooseLevel(
        int sampleCount, int channelCount, Wavelet wavelet = Wavelet.D4, double smoothness = 0.5, double besovP = 2)
    {
        Require.Settings(wavelet, null, null);
        Require.That(sampleCount >= 1 && channelCount >= 1, "The numbers of rows and channels must be 1 or more.");
        Require.That(smoothness > 0, "Smoothness must be above 0.");
        Require.That(besovP >= 1, "The Besov exponent p must be 1 or more.");
        return Resolution.level((int)wavelet, smoothness, besovP, sampleCount, channelCount);
    }

    /// <summary>Whitens two channels and gives their contrast at each angle of a quarter turn.</summary>
    /// <param name="samples">Two channels. At 0° the outputs are the white signals nearest to them.</param>
    /// <param name="options">By default D4, periodised, at every half degree.</param>
    /// <param name="progress">Told of the share done.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>The points from 0° to 90°, both included.</returns>
    /// <exception cref="IcaException">
    /// The data is unusable, or the request is past a limit of memory or work.
    /// </exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static IReadOnlyList<LandscapePoint> Landscape(
        double[,] samples,
        LandscapeOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        options ??= new LandscapeOptions();
        Require.Settings(options.Wavelet, options.Level, options.Threads);
        RequirePrecision(options.Precision);
        Require.That(options.Steps is >= 1 and <= 100_000, "Steps must be from 1 to 100000.");
        if (samples.GetLength(1) != 2)
        {
            throw new IcaException(
                IcaError.WrongShape, $"A landscape is of two channels, but the data has {samples.GetLength(1)}.");
        }

        if (options.TrueMixing is not null)
        {
            Require.Mixing(options.TrueMixing, 2, 2);
        }

        var points = CoreCall.Run(() => Core.Paper.Landscape.scan(
            GridFor(samples, options.Wavelet, options.Level, options.Periodised),
            options.Precision,
            options.Steps,
            options.TrueMixing is null ? null : FSharpOption<double[,]>.Some(options.TrueMixing),
            CoreCall.Execution(options.Threads, progress, cancellationToken),
            samples));
        return [.. points.Select(p => new LandscapePoint(p.Degrees, p.Contrast, OptionModule.ToNullable(p.Error)))];
    }

    private static void RequirePrecision(int precision) =>
        Require.That(precision is >= 0 and <= Core.Daubechies.MaxPrecision, "Precision must be from 0 to 20.");

    private static Grid GridFor(double[,] samples, Wavelet wavelet, int? level, bool periodised)
    {
        var rows = Math.Max(1, samples.GetLength(0));
        return new Grid((int)wavelet, level ?? ChooseLevel(rows, samples.GetLength(1), wavelet), periodised);
    }
}

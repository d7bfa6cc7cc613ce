using WaveletIca.Core;

namespace WaveletIca;

/// <summary>Independent component analysis. Rows are samples and columns are channels.</summary>
public static class Ica
{
    /// <summary>Finds the independent sources that were mixed into the channels.</summary>
    /// <param name="samples">One row for each sample and one column for each channel. It is not changed.</param>
    /// <param name="options">Choices for the fit; the defaults need no tuning.</param>
    /// <param name="progress">Told of each stage of the work.</param>
    /// <param name="cancellationToken">Stops the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>The model. Not converging is a result: see <see cref="IcaModel.Converged"/>.</returns>
    /// <exception cref="IcaException">The data cannot be separated as asked.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static IcaModel Fit(
        double[,] samples,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(RowReaders.Of(samples), options, progress, cancellationToken);

    /// <inheritdoc cref="Fit(double[,], IcaOptions?, IProgress{IcaProgress}?, CancellationToken)"/>
    public static IcaModel Fit(
        float[,] samples,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(RowReaders.Of(samples), options, progress, cancellationToken);

    /// <inheritdoc cref="Fit(double[,], IcaOptions?, IProgress{IcaProgress}?, CancellationToken)"/>
    public static IcaModel Fit(
        double[][] samples,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(RowReaders.Of(samples), options, progress, cancellationToken);

    /// <inheritdoc cref="Fit(double[,], IcaOptions?, IProgress{IcaProgress}?, CancellationToken)"/>
    public static IcaModel Fit(
        float[][] samples,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(RowReaders.Of(samples), options, progress, cancellationToken);

    /// <summary>Finds the independent sources in rows that are laid out one after another.</summary>
    /// <param name="samples">The first row's values, then the second's, and so on.</param>
    /// <param name="channelCount">The number of values in each row.</param>
    /// <param name="options">Choices for the fit; the defaults need no tuning.</param>
    /// <param name="progress">Told of each stage of the work.</param>
    /// <param name="cancellationToken">Stops the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <inheritdoc cref="Fit(double[,], IcaOptions?, IProgress{IcaProgress}?, CancellationToken)"/>
    public static IcaModel Fit(
        ReadOnlySpan<double> samples,
        int channelCount,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        unsafe
        {
            fixed (double* values = samples)
            {
                return Run(RowReaders.Of(values, samples.Length, channelCount), options, progress, cancellationToken);
            }
        }
    }

    /// <inheritdoc cref="Fit(ReadOnlySpan{double}, int, IcaOptions?, IProgress{IcaProgress}?, CancellationToken)"/>
    public static IcaModel Fit(
        ReadOnlySpan<float> samples,
        int channelCount,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        unsafe
        {
            fixed (float* values = samples)
            {
                return Run(RowReaders.Of(values, samples.Length, channelCount), options, progress, cancellationToken);
            }
        }
    }

    /// <summary>Finds the independent sources in a recording of any length, in bounded memory. The model is exactly
    /// the one that the same rows give in memory. The joint method alone holds all the rows.</summary>
    /// <param name="source">The rows, which are read once for each pass.</param>
    /// <param name="options">Choices for the fit; the defaults need no tuning.</param>
    /// <param name="progress">Told of each stage of the work.</param>
    /// <param name="cancellationToken">Stops the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <inheritdoc cref="Fit(double[,], IcaOptions?, IProgress{IcaProgress}?, CancellationToken)"/>
    public static IcaModel Fit(
        IRowSource source,
        IcaOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(RowReaders.Of(source, cancellationToken), options, progress, cancellationToken);

    internal static IcaModel Run(
        Rows rows, IcaOptions? options, IProgress<IcaProgress>? progress, CancellationToken cancellation)
    {
        options ??= new IcaOptions();
        var settings = FitSettings.From(options, rows.Channels);
        var execution = CoreCall.Execution(options.Threads, progress, cancellation);
        var segmented = RowsModule.inSegments(FitSettings.Starts(options), rows);
        var fitted = CoreCall.Run(() => Core.Fit.run(execution, Lanes.best(), settings, segmented));

        return new IcaModel(
            options.ChannelNames ?? [.. Enumerable.Range(1, rows.Channels).Select(number => $"ch{number}")],
            fitted.Mean,
            fitted.Unmixing,
            fitted.Mixing,
            fitted.ExplainedVariance,
            (StopReason)fitted.Ending,
            fitted.Iterations,
            Array.ConvertAll(fitted.Trace, point => new IcaIteration(
                point.Iteration, Known(point.Contrast), Known(point.Residual), Known(point.Amari))),
            options,
            new IcaDiagnostics(
                fitted.Rows,
                fitted.RowsSetAside,
                fitted.Rank,
                fitted.ConstantChannels,
                fitted.PairErrors,
                fitted.NearGaussian,
                fitted.Dependence,
                fitted.DependenceRemains,
                fitted.ChannelDependence)
            {
                Evidence = (IcaEvidence)fitted.Views,
                Stability = fitted.Stability?.Value,
                Reliable = fitted.Reliable,
                Echo = fitted.Echo?.Value is { } echo ? new IcaEcho(echo.Earlier, echo.Later, echo.Lag) : null,
            });
    }

    private static double? Known(double value) => double.IsFinite(value) ? value : null;
}

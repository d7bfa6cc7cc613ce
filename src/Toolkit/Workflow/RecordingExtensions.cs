using WaveletIca.Toolkit.Report;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit;

/// <summary>
/// The jobs of the command line, on an open recording. They stream, match a model's channels by name, and write a
/// file whole or not at all, never over the recording. Components count from 0.
/// </summary>
public static class RecordingExtensions
{
    /// <summary>Finds the independent sources of a recording.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="options">Which part to fit, and how.</param>
    /// <param name="progress">Told of each stage of the work.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The model, and what was left out.</returns>
    /// <exception cref="RecordingException">A value is missing or is no number, or too few rows are left.</exception>
    /// <exception cref="IcaException">The data cannot be separated as asked.</exception>
    public static Separation Separate(
        this Recording recording,
        SeparationOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(recording);
        options ??= new();
        options.Fit.Validate();
        var work = new Work(options.Fit.Threads, progress, cancellationToken);
        using var fitting = new Fitting(recording, options, work);
        return new(fitting.Fit(), work.Notes) { Warnings = work.Warnings };
    }

    /// <summary>Finds the components that correlate with a channel, such as an EOG or ECG lead.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="model">The model.</param>
    /// <param name="channel">The channel's name, or its number from 1. It need not be one of the model's.</param>
    /// <param name="minCorrelation">The least |r|. By default, 0.3 for the best component and 0.5 for others.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The components, the most alike first. There may be none.</returns>
    public static int[] FindComponentsLike(
        this Recording recording,
        IcaModel model,
        string channel,
        double? minCorrelation = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(channel);
        var work = new Work(cancellation: cancellationToken);
        var projector = Match(recording, model, work);
        return ChannelChoice.Resolve(recording, [channel]) is [var index]
            ? Resemblance.Pick(Resemblance.Correlations(projector, index, work), minCorrelation)
            : throw new ArgumentException("Name one channel.", nameof(channel));
    }

    /// <summary>Writes the recording's sources.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="model">The model.</param>
    /// <param name="path">The file. Its extension sets the format; if it names none, the recording's is used.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Whatever had to be assumed or changed, as sentences for people.</returns>
    public static IReadOnlyList<string> WriteSources(
        this Recording recording, IcaModel model, string path, CancellationToken cancellationToken = default) =>
        Write(recording, model, cancellationToken, outputs => outputs.WriteSources(path, FormatOf(path, recording)));

    /// <summary>Writes each source as a sound file of its own: source-1.wav, source-2.wav and so on.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="model">The model.</param>
    /// <param name="folder">Where to write them.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Whatever had to be assumed or changed, as sentences for people.</returns>
    public static IReadOnlyList<string> WriteSounds(
        this Recording recording, IcaModel model, string folder, CancellationToken cancellationToken = default) =>
        Write(recording, model, cancellationToken, outputs => outputs.WriteSounds(folder));

    /// <summary>Writes the recording less some components. All that is not modelled passes through.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="model">The model.</param>
    /// <param name="components">The components to remove.</param>
    /// <param name="path">The file. Its extension sets the format; if it names none, the recording's is used.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Whatever had to be assumed or changed, as sentences for people.</returns>
    public static IReadOnlyList<string> WriteCleaned(
        this Recording recording,
        IcaModel model,
        IEnumerable<int> components,
        string path,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        int[] removed = [.. components.Distinct().Order()];
        return removed.Any(component => component < 0 || component >= model.ComponentCount)
            ? throw new ArgumentOutOfRangeException(nameof(components), $"Choose from 0 to {model.ComponentCount - 1}.")
            : Write(recording, model, cancellationToken, outputs =>
                outputs.WriteCleaned(path, FormatOf(path, recording), removed));
    }

    /// <summary>Writes the report of a separation: one HTML page that loads nothing else.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="separation">What <see cref="Separate"/> gave for it.</param>
    /// <param name="path">The file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void WriteReport(
        this Recording recording, Separation separation, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(separation);
        var work = new Work(cancellation: cancellationToken);
        var projector = Match(recording, separation.Model, work);
        using var seen = projector.Filtered(projector.Raw, separation.Model.Preparation?.HighPass, work);
        using var files = new OutputFiles(recording.Files);
        var labels = Labels.Labeller.Label(projector, new(), work);
        RecordingReport.Write(
            files.Create(path), projector, seen.InPlace, labels, [.. recording.Notes, .. separation.Notes], null, work);
        files.Commit();
    }

    private static RecordingFormat FormatOf(string path, Recording recording) =>
        FileKinds.OutputFormat(path ?? throw new ArgumentNullException(nameof(path)), null, recording.Format);

    private static Projector Match(Recording recording, IcaModel model, Work work)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(model);
        return Projector.Match(recording, model, work);
    }

    private static IReadOnlyList<string> Write(
        Recording recording, IcaModel model, CancellationToken cancellation, Action<Outputs> write)
    {
        var work = new Work(cancellation: cancellation);
        var projector = Match(recording, model, work);
        using var files = new OutputFiles(recording.Files);
        write(new Outputs(projector, files, work));
        files.Commit();
        return [.. work.Notes, .. work.Warnings];
    }
}

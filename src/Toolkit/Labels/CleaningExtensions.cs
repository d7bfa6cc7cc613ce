using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit;

/// <summary>Labels a recording's components, and removes its artefacts. Components count from 0.</summary>
public static class CleaningExtensions
{
    /// <summary>Says what each component looks like, from its map, spectrum and shape in time.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="model">The model.</param>
    /// <param name="options">What labelling should know beyond the recording.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A label for each component, in order.</returns>
    public static IReadOnlyList<ComponentLabel> LabelComponents(
        this Recording recording,
        IcaModel model,
        LabelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(model);
        var work = new Work(cancellation: cancellationToken);
        return Labeller.Label(Projector.Match(recording, model, work), options ?? new(), work);
    }

    /// <summary>Writes the recording less its confident artefacts, fitting a model unless one is given.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="path">The file. Its extension sets the format; if it has none, the recording's is used.</param>
    /// <param name="options">What to remove, and by which model.</param>
    /// <param name="progress">Told of each stage of the work.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The model, the labels, and what was removed.</returns>
    /// <exception cref="ArgumentException">No sampling rate is known, or an option is out of range.</exception>
    public static Cleaning Clean(
        this Recording recording,
        string path,
        CleaningOptions? options = null,
        IProgress<IcaProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        var work = new Work(options.Separation.Fit.Threads, progress, cancellationToken);
        using var files = new OutputFiles(recording.Files);
        files.Check(path);
        var format = FileKinds.OutputFormat(path, null, recording.Format);
        var (projector, labels, artefacts) = AutoCleaning.Of(recording, options, work);
        if (options.Remove.Any(component => component < 0 || component >= labels.Count))
        {
            throw new ArgumentOutOfRangeException(nameof(options), $"Remove components from 0 to {labels.Count - 1}.");
        }

        int[] removed = [.. artefacts.Union(options.Remove).Order()];
        new Outputs(projector, files, work).WriteCleaned(path, format, removed);
        files.Commit();
        return new(projector.Model, labels, removed, [.. work.Notes, .. work.Warnings]);
    }
}

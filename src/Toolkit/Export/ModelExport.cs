using WaveletIca.Toolkit.Export;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit;

/// <summary>Hands a model to MNE or EEGLAB.</summary>
public static class ModelExport
{
    /// <summary>
    /// Writes a model for another program. A name that ends in -ica.fif gives the file that MNE's read_ica opens. One
    /// that ends in .set gives the recording as an EEGLAB dataset, with the model as its ICA weights.
    /// </summary>
    /// <param name="recording">A recording that has the model's channels.</param>
    /// <param name="model">The model.</param>
    /// <param name="path">The file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Whatever had to be assumed or changed, as sentences for people.</returns>
    /// <exception cref="ArgumentException">The name ends in neither way.</exception>
    /// <exception cref="RecordingException">The recording lacks channels, or the file cannot be written.</exception>
    public static IReadOnlyList<string> Export(
        this Recording recording, IcaModel model, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        var work = new Work(cancellation: cancellationToken);
        using var files = new OutputFiles(recording.Files);
        Write(recording, model, new(files, path, FormatOf(path), work));
        files.Commit();
        return [.. work.Notes, .. work.Warnings];
    }

    internal static RecordingFormat FormatOf(string path) =>
        Companions.Ends(path, "-ica.fif", "_ica.fif", "-ica.fif.gz", "_ica.fif.gz") ? RecordingFormat.Fif
        : Companions.Ends(path, ".set") ? RecordingFormat.Eeglab
        : throw new ArgumentException("End the output's name in -ica.fif for MNE, or in .set for EEGLAB.");

    internal static void Write(Recording recording, IcaModel model, Destination to)
    {
        var projector = Projector.Match(recording, model, to.Work);
        if (to.Format == RecordingFormat.Fif)
        {
            MneExport.Write(projector, to);
        }
        else
        {
            WriteDataset(projector, to);
        }
    }

    private static void WriteDataset(Projector projector, Destination to)
    {
        var recording = projector.Recording;
        var model = Decomposition.Of(projector, index => EeglabChannels.Factor(recording.Channels[index]));
        to.Kind.CheckRate(projector.Rate);
        var (signals, columns) = recording.Unchanged(to, model.Channels);
        var dataset = (recording as EeglabRecording)?.Dataset(to.Work)
            ?? EeglabDataset.Of(to, signals with { Rate = projector.Rate });
        dataset.WithIca(model.Unmixing, model.Mixing, columns).Write(to);
    }
}

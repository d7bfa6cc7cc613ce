namespace WaveletIca.Toolkit.Workflow;

/// <summary>The files that a model and a recording give: sources, sounds, a cleaned recording.</summary>
internal sealed class Outputs(Projector projector, OutputFiles files, Work work)
{
    /// <summary>The loudest sample of each source in a sound file.</summary>
    private const double Peak = 0.9;

    private Recording Recording => projector.Recording;

    public static string SoundPath(string folder, int component) => Path.Combine(folder, $"source-{component + 1}.wav");

    public void WriteSources(string path, RecordingFormat format)
    {
        var sources = format == RecordingFormat.Wav ? Audible() : projector.Sources(projector.Raw);
        string[] names = [.. Enumerable.Range(1, sources.Width).Select(number => $"IC{number}")];
        Recording.WriteDerived(new(files, path, format, work), Signals.Named(names, sources, projector.Rate));
    }

    /// <summary>One 16-bit mono file for each source, which any player opens.</summary>
    public void WriteSounds(string folder)
    {
        FileKinds.Of(RecordingFormat.Wav).CheckRate(projector.Rate);
        using var spool = new Spool();
        var sources = spool.Hold(Audible(), work);
        for (var component = 0; component < sources.Width; component++)
        {
            var stream = files.Create(SoundPath(folder, component));
            WavWriter.Write(stream, sources.Columns([component]), projector.Rate!.Value, SampleType.Pcm(2), work);
        }
    }

    public void WriteCleaned(string path, RecordingFormat format, int[] components)
    {
        Recording.WriteChanged(new(files, path, format, work), projector.Channels, projector.Without(components));
        if (components.Length > 0)
        {
            Drift.CheckCleaning(projector, components, work);
        }
    }

    /// <summary>
    /// A source has unit variance, far too loud for a sound file, so each is scaled to the same peak.
    /// </summary>
    private LazyMatrix Audible()
    {
        var sources = projector.Sources(projector.Raw);
        double[] gains = [.. ColumnSummary.Of(sources, work)
            .Select(column => column.Peak > 0 ? Peak / column.Peak : 1)];
        work.Note("In WAV, each source is scaled to peak at 0.9.");
        return sources.Map(gains.Length, (input, output) =>
        {
            for (var i = 0; i < input.Length; i++)
            {
                output[i] = input[i] * gains[i % gains.Length];
            }
        });
    }
}

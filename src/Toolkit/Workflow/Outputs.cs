using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit.Workflow;

/// <summary>The files that a model and a recording give: sources, sounds, a cleaned recording, a report.</summary>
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
        Recording.WriteDerived(files.Create(path), path, format, new(names, sources, projector.Rate), work);
    }

    /// <summary>One 16-bit mono file for each source, which any player opens.</summary>
    public void WriteSounds(string folder)
    {
        SignalWriter.CheckRate(RecordingFormat.Wav, projector.Rate);
        using var spool = new Spool();
        var sources = spool.Hold(Audible(), work);
        for (var component = 0; component < sources.Width; component++)
        {
            var stream = files.Create(SoundPath(folder, component));
            WavWriter.Write(stream, sources.Columns([component]), projector.Rate!.Value, SampleType.Pcm(2), work);
        }
    }

    public void WriteCleaned(string path, RecordingFormat format, int[] components) =>
        Recording.WriteChanged(
            files.Create(path), path, format, projector.Channels, projector.Without(components), work);

    /// <summary>Gathers the report from the channels as the fit saw them, and writes it.</summary>
    public void WriteReport(Stream stream, LazyMatrix seen, IReadOnlyList<string> notes, CleanLine? clean)
    {
        var highPass = projector.Model.Preparation?.HighPass;
        var title = string.Join(
            ", ", Recording.Paths.Select(path => path == "-" ? Recording.Name : Path.GetFileName(path)));
        var report = new HtmlReport(projector.Model, new(title, seen.Count)
        {
            Rate = projector.Rate,
            IsAudio = Recording.Format == RecordingFormat.Wav,
            HighPass = highPass,
            Notes = notes,
            Clean = clean,
        });
        var sources = projector.Sources(seen, isFiltered: highPass is not null);
        foreach (var (start, count) in work.Ranges(seen.Count, seen.BlockRows, "Drawing the report"))
        {
            using var channelBlock = seen.Rent(start, count);
            using var sourceBlock = sources.Rent(start, count);
            report.Add(channelBlock.Span, sourceBlock.Span);
        }

        report.Write(stream);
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

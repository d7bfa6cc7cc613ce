using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Report;

/// <summary>The report of a model laid over a recording.</summary>
internal static class RecordingReport
{
    /// <summary>Gathers the report from the channels as the fit saw them, and writes it.</summary>
    public static void Write(
        Stream stream,
        Projector projector,
        LazyMatrix seen,
        IReadOnlyList<ComponentLabel> labels,
        IReadOnlyList<string> notes,
        CleanLine? clean,
        Work work,
        IReadOnlyList<int>? ticked = null)
    {
        var (recording, highPass) = (projector.Recording, projector.Model.Preparation?.HighPass);
        var title = string.Join(
            ", ", recording.Paths.Select(path => path == "-" ? recording.Name : Path.GetFileName(path)));
        var report = new HtmlReport(projector.Model, new(title, seen.Count)
        {
            Rate = projector.Rate,
            IsAudio = recording.Format == RecordingFormat.Wav,
            HighPass = highPass,
            Labels = labels,
            Ticked = ticked ?? [],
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
}

using WaveletIca.Toolkit.Labels;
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
        var subject = new ReportSubject(title, seen.Count)
        {
            Rate = projector.Rate,
            IsSound = Labeller.IsSound(projector),
            Layout = HeadLayout.Of(projector),
            HighPass = highPass,
            Labels = labels,
            Ticked = ticked ?? [],
            Notes = notes,
            Clean = clean,
        };
        var sources = projector.Sources(seen, isFiltered: highPass is not null);
        HtmlReport.Write(stream, projector.Model, subject, seen, sources, work);
    }
}

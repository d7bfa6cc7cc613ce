using System.IO.Enumeration;
using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Report;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Fits a recording, and writes its sources, model and report into a folder.</summary>
internal sealed class SeparateCommand(string[] inputs, ReadOptions reading, SeparationOptions options, string folder)
{
    public RecordingFormat? Format { get; init; }

    public string? TrueMixingPath { get; init; }

    /// <summary>Whether the inputs follow each other in time. Otherwise they were recorded together.</summary>
    public bool Runs { get; init; }

    public bool NoReport { get; init; }

    public bool Json { get; init; }

    public bool Quiet { get; init; }

    private string ModelPath => Path.Combine(folder, "model.json");

    private string ReportPath => Path.Combine(folder, "report.html");

    public void Run(CommandContext context)
    {
        if (folder is "" or "-")
        {
            throw new UsageException("--out must name a folder.");
        }

        FitFlags.Validate(options.Fit);
        options.Check();
        context.WithWork(Quiet, options.Fit.Threads, Separate).Print(context, Json, Quiet);
    }

    private SeparationSummary Separate(Work work)
    {
        using var files = new OutputFiles(TrueMixingPath is null ? inputs : [.. inputs, TrueMixingPath]);
        files.Check(ModelPath);
        var fit = TrueMixingPath is null
            ? options.Fit
            : options.Fit with { TrueMixing = MatrixFile.Read(TrueMixingPath) };
        using var recording = Runs ? Recording.OpenRuns(inputs, reading, work) : Recording.Open(inputs, reading, work);
        files.Protect(recording.Files);
        var format = FileKinds.OutputFormat("", Format, recording.Format);
        var sourcesPath = Path.Combine(folder, "sources" + FileKinds.Extension(format));
        files.Check(sourcesPath);

        using var fitting = new Fitting(recording, options with { Fit = fit }, work);
        FileKinds.Of(format).CheckRate(fitting.Rate);
        if (fit.TrueMixing is { } truth && truth.GetLength(0) != fitting.ChannelCount)
        {
            throw new UsageException($"--mixing must have one row for each of the {fitting.ChannelCount} channels.");
        }

        var model = fitting.Fit();
        var (leftOut, clean) = (work.Notes.ToArray(), NextCommand(recording));
        var projector = fitting.Project(model);
        var labels = Labeller.Label(projector, new(), work);
        var outputs = new Outputs(projector, files, work);
        var (modelFile, reportFile) = (files.Create(ModelPath), NoReport ? null : files.Create(ReportPath));
        work.Both(
            () => outputs.WriteSources(sourcesPath, format),
            () =>
            {
                model.Save(modelFile);
                if (reportFile is not null)
                {
                    // Two stages at once would make the progress bar flicker.
                    var unwatched = new Work(cancellation: work.Cancellation);
                    RecordingReport.Write(reportFile, projector, fitting.Seen, labels, leftOut, clean, unwatched);
                }
            });
        if (format == RecordingFormat.Wav)
        {
            outputs.WriteSounds(folder);
        }

        work.Cancellation.ThrowIfCancellationRequested();
        files.Commit();
        List<string> written = [sourcesPath, .. files.Written.Where(path => path != sourcesPath)];
        NoteLeftovers(written, work);
        return new(model, fitting.Elapsed!, work.Notes, written, clean) { Labels = labels, Warnings = work.Warnings };
    }

    private void NoteLeftovers(List<string> written, Work work)
    {
        string[] earlier = [.. Directory.EnumerateFiles(folder).Except(written).Select(path => Path.GetFileName(path))
            .Where(name => name == "report.html" || Path.GetFileNameWithoutExtension(name) == "sources"
                || FileSystemName.MatchesSimpleExpression("source-*.wav", name))
            .Order()];
        if (earlier.Length > 0)
        {
            work.Note($"Left from an earlier run, and not from this model: {Mention.Names(earlier)}.");
        }
    }

    /// <summary>Null for a pipe, which cannot be read again. Of several runs, it cleans the first.</summary>
    private CleanLine? NextCommand(Recording recording)
    {
        static string Safe(string path) => path.StartsWith('-') ? "./" + path : path;

        var (paths, kind) = (Runs ? recording.Paths[..1] : recording.Paths, FileKinds.Of(recording.Format));
        var extension = !kind.CanWrite ? ".csv"
            : ForeignFormats.IsPromisedBy(paths[0]) ? kind.Extension
            : Path.GetExtension(paths[0]);
        return inputs.Any(path => path == "-" || OutputFiles.IsDevice(path)) ? null : new(
            ["wavelet-ica", "clean", .. paths.Select(Safe), "--model", Safe(ModelPath), .. ReadingFlags.Of(reading)],
            ["--out", Safe(Path.Combine(folder, "cleaned" + extension))]);
    }
}

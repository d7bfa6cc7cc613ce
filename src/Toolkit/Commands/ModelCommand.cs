using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>The commands that take a saved model over a recording into one file: apply and clean.</summary>
internal sealed class ModelCommand(string[] inputs, ReadOptions reading, string modelPath, string output)
{
    public RecordingFormat? Format { get; init; }

    public bool Quiet { get; init; }

    public void Apply(CommandContext context) =>
        Run(context, LoadModel(), (_, outputs, format, _) =>
        {
            outputs.WriteSources(output, format);
            return [];
        });

    public void Clean(CommandContext context, ComponentChoice choice)
    {
        var model = LoadModel();
        var numbered = choice.Numbered(model.ComponentCount);
        Run(context, model, (projector, outputs, format, work) =>
        {
            var lines = new List<string>();
            int[] removed = [.. numbered.Union(choice.Alike(projector, lines, work)).Order()];
            outputs.WriteCleaned(output, format, removed);
            var share = Wording.Percent(removed.Sum(component => model.ExplainedVariance[component]));
            lines.Add(removed.Length == 0
                ? "Removed nothing."
                : $"Removed {Wording.Components(removed).ToLowerInvariant()}: {share} of the fitted variance.");
            return lines;
        });
    }

    private IcaModel LoadModel()
    {
        var path = Directory.Exists(modelPath) ? Path.Combine(modelPath, "model.json") : modelPath;
        return File.Exists(path)
            ? IcaModel.Load(modelPath = path)
            : throw new FileNotFoundException($"There is no file {path}. Give the model.json that separate wrote.");
    }

    private void Run(
        CommandContext context, IcaModel model, Func<Projector, Outputs, RecordingFormat, Work, List<string>> write)
    {
        var (notes, lines) = context.WithWork(Quiet, null, work =>
        {
            using var files = new OutputFiles([.. inputs, modelPath]);
            files.Check(output);
            using var recording = Recording.Open(inputs, reading, work);
            var format = FileKinds.OutputFormat(output, Format, recording.Format);
            var projector = Projector.Match(recording, model, work);
            var lines = write(projector, new Outputs(projector, files, work), format, work);
            work.Cancellation.ThrowIfCancellationRequested();
            files.Commit();
            return (work.Notes, lines);
        });

        // These notes can say that values were rescaled or left out, so even a quiet run gives them.
        context.Tell(notes);
        if (!Quiet)
        {
            var isPiped = output == "-" || OutputFiles.IsDevice(output);
            lines.AddRange(isPiped ? [] : [$"Wrote {output}"]);
            lines.ForEach((isPiped ? context.Error : context.Out).WriteLine);
        }
    }
}

using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Writes a recording less some components.</summary>
internal sealed class CleanCommand(string[] inputs, ReadOptions reading, string modelPath, string output)
    : WritingCommand(inputs, reading, output)
{
    public void Run(CommandContext context, ComponentChoice choice)
    {
        var (path, model) = ModelFile.Load(modelPath);
        var numbered = choice.Numbered(model.ComponentCount);
        Run(context, [path], (recording, to) =>
        {
            var (projector, lines) = (Projector.Match(recording, model, to.Work), new List<string>());
            int[] removed = [.. numbered.Union(choice.Alike(projector, lines, to.Work)).Order()];
            new Outputs(projector, to.Files, to.Work).WriteCleaned(to.Path, to.Format, removed);
            var share = Wording.Percent(removed.Sum(component => model.ExplainedVariance[component]));
            lines.Add(removed.Length == 0
                ? "Removed nothing."
                : $"Removed {Wording.Components(removed).ToLowerInvariant()}: {share} of the fitted variance.");
            return lines;
        });
    }
}

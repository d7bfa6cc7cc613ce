using WaveletIca.Toolkit.Labels;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Writes a recording less some components: those that are named, and with --auto the artefacts.</summary>
internal sealed class CleanCommand(string[] inputs, ReadOptions reading, string? modelPath, string output)
    : WritingCommand(inputs, reading, output)
{
    /// <summary>What --auto and its flags ask for, or null without it.</summary>
    public CleaningOptions? Auto { get; init; }

    public void Run(CommandContext context, ComponentChoice choice)
    {
        choice.Check(isAuto: Auto is not null);
        var file = modelPath is null ? null : ModelFile.Load(modelPath);
        var numbered = file is null ? null : choice.Numbered(file.Model.ComponentCount);
        Run(context, file is null ? [] : [file.Path], (recording, to) =>
        {
            var (projector, labels, artefacts) = Auto is null
                ? new(Projector.Match(recording, file!.Model, to.Work), [], [])
                : AutoCleaning.Of(recording, Auto with { Model = file?.Model }, to.Work);
            var (model, lines) = (projector.Model, new List<string>());
            numbered ??= choice.Numbered(model.ComponentCount);
            int[] removed = [.. numbered.Union(choice.Alike(projector, lines, to.Work)).Union(artefacts).Order()];
            new Outputs(projector, to.Files, to.Work).WriteCleaned(to.Path, to.Format, removed);
            if (Auto is not null && !model.Converged)
            {
                to.Work.Warn(Report.Verdict.Of(model)[0].Text);
            }

            return [.. lines, Outcome(model, removed), .. Explain(labels, removed)];
        });
    }

    /// <summary>Why each component went, and which ones stayed although they look like artefacts.</summary>
    private IEnumerable<string> Explain(IReadOnlyList<ComponentLabel> labels, int[] removed)
    {
        var (gone, kept) = (
            labels.Where(label => removed.Contains(label.Component)),
            labels.Where(label => !removed.Contains(label.Component) && label.Kind != ComponentKind.Other).ToArray());
        var (unasked, doubtful) = (
            kept.Where(label => !Auto!.Kinds.Contains(label.Kind)).ToArray(),
            kept.Where(label => Auto!.Kinds.Contains(label.Kind)).ToArray());
        return
        [
            .. gone.Select(label => $"  {label}"),
            .. doubtful.Length == 0 ? [] : (string[])["Kept, as too doubtful (--remove takes them out):"],
            .. doubtful.Select(label => $"  {label}"),
            .. unasked.GroupBy(label => label.Name, label => label.Component).Select(kind =>
                $"Kept, as --kinds leaves out {kind.Key}: {Wording.Components([.. kind]).ToLowerInvariant()}."),
            .. labels.Where(label => label.Confidence == 0).Take(1)
                .Select(label => $"The components were {label.Reasons[0]}."),
        ];
    }

    private string Outcome(IcaModel model, int[] removed)
    {
        var variances = model.ExplainedVariance;
        var share = Wording.Percent(removed.Sum(component => variances[component]));
        return removed.Length > 0
            ? $"Removed {Wording.Components(removed).ToLowerInvariant()}: {share} of the fitted variance."
            : Auto is null ? "Removed nothing."
            : "Removed nothing: no artefact was found with confidence, so the recording is unchanged.";
    }
}

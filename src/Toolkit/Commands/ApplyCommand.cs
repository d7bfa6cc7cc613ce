using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Writes the sources of a recording, by a saved model.</summary>
internal sealed class ApplyCommand(string[] inputs, ReadOptions reading, string modelPath, string output)
    : WritingCommand(inputs, reading, output)
{
    public void Run(CommandContext context)
    {
        var (path, model) = ModelFile.Load(modelPath);
        Run(context, [path], (recording, to) =>
        {
            new Outputs(Projector.Match(recording, model, to.Work), to.Files, to.Work).WriteSources(to.Path, to.Format);
            return [];
        });
    }
}

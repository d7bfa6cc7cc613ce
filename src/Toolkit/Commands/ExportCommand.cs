namespace WaveletIca.Toolkit.Commands;

/// <summary>Hands a saved model to MNE or EEGLAB.</summary>
internal sealed class ExportCommand : WritingCommand
{
    private readonly string modelPath;

    public ExportCommand(string[] inputs, ReadOptions reading, string modelPath, string output)
        : base(inputs, reading, output) => (this.modelPath, Format) = (modelPath, ModelExport.FormatOf(output));

    public void Run(CommandContext context)
    {
        var (path, model) = ModelFile.Load(modelPath);
        Run(context, [path], (recording, to) =>
        {
            ModelExport.Write(recording, model, to);
            return to.Format == RecordingFormat.Fif
                ? ["MNE counts components from 0: component 1 here is ICA000 there."]
                : [];
        });
    }
}

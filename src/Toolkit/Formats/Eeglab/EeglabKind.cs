namespace WaveletIca.Toolkit.Formats;

/// <summary>EEGLAB's format: .set, with or without .fdt.</summary>
internal sealed class EeglabKind() : FileKind(RecordingFormat.Eeglab, "EEGLAB", ".set")
{
    public override string[] CompanionExtensions => [".fdt"];

    public override bool HoldsEvents => true;

    /// <summary>Only its name tells a dataset from any other MAT-file.</summary>
    public override bool Recognises(RecordingInput input) => Companions.Ends(input.Path, Extension, ".fdt");

    public override string? HeaderOf(string path) =>
        Companions.Ends(path, ".fdt") ? Companions.Twin(path, Extension) : null;

    public override Recording Open(RecordingInput input) =>
        Companions.Ends(input.Path, ".fdt")
            ? throw Companions.Orphan(input, "an EEGLAB dataset", Extension)
            : MatFile.Open(input, file => new EeglabRecording(input, file));

    public override void Write(Destination to, Signals signals) => EeglabDataset.Of(to, signals).Write(to);
}

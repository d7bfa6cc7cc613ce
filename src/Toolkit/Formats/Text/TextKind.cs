namespace WaveletIca.Toolkit.Formats;

/// <summary>Delimited text, which is also what a file is taken for when nothing else claims it.</summary>
internal sealed class TextKind() : FileKind(RecordingFormat.Csv, "delimited text", ".csv", ".tsv", ".txt")
{
    public override bool StatesRate => false;

    public override Recording Open(RecordingInput input) =>
        DelimitedText.Load(input.Name, input.Source, input.Options, input.Work);

    public override void Write(Destination to, Signals signals) =>
        TableWriter.WriteNew(to.Create(), Dialect.For(to.Path), signals, to.Work);
}

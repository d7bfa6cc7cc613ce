namespace WaveletIca.Toolkit.Formats;

/// <summary>Excel workbooks, which are read as tables.</summary>
internal sealed class XlsxKind() : FileKind(RecordingFormat.Xlsx, "xlsx", ".xlsx")
{
    public override bool CanWrite => false;

    public override bool Recognises(RecordingInput input) => input.StartsWith("PK\u0003\u0004");

    public override Recording Open(RecordingInput input) =>
        TableRecording.Load(
            new Workbook(input.Name, input.Source, input.Options, input.Work), input.Options, input.Work);

    public override void Write(Destination to, Signals signals) => throw new NotSupportedException();
}

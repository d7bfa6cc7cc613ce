namespace WaveletIca.Toolkit.Formats;

/// <summary>EDF, or BDF, which differs in its first bytes and the size of a sample.</summary>
internal sealed class EdfKind(RecordingFormat format)
    : FileKind(format, $"{format}".ToUpperInvariant(), $".{format}".ToLowerInvariant())
{
    public override bool HoldsEvents => true;

    /// <summary>
    /// A padded table can start with "0" and spaces too, but has no date where EDF keeps one. Some devices put other
    /// things in place of the "0".
    /// </summary>
    public override bool Recognises(RecordingInput input) =>
        Format == RecordingFormat.Bdf
            ? input.StartsWith("\u00FFBIOSEMI")
            : (!input.StartsWith("\u00FF") && EdfHeader.IsAtStartOf(input.Head))
                || (input.StartsWith("0       ") && input.Head is { Length: >= 256 } head && !head[..256].Contains('\n')
                    && head[170] == '.' && head[173] == '.');

    public override Recording Open(RecordingInput input) =>
        new EdfRecording(input.Name, input.Source, input.Options, input.Work);

    public override void Write(Destination to, Signals signals) =>
        EdfWriter.WriteNew(to.Create(), signals, Format == RecordingFormat.Bdf, to.Work);
}

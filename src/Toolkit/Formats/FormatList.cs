namespace WaveletIca.Toolkit.Formats;

/// <summary>Every format. Where two recognise a file, the earlier has it.</summary>
internal static class FormatList
{
    public static FileKind[] All { get; } =
    [
        new TextKind(),
        new NpyKind(),
        new WavKind(),
        new EdfKind(RecordingFormat.Edf),
        new EdfKind(RecordingFormat.Bdf),
        new XlsxKind(),
        new EeglabKind(),
        new BrainVisionKind(),
        new FifKind(),
        new WfdbKind(),
        new MatKind(),
    ];
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>Named channels of one rate, to be written.</summary>
internal sealed record Signals(string[] Names, LazyMatrix Rows, double? Rate, string[]? Units = null);

/// <summary>Writes a new file, which owes nothing to an input, in any format.</summary>
internal static class SignalWriter
{
    public static void Write(Stream stream, string path, RecordingFormat format, Signals signals, Work work)
    {
        CheckRate(format, signals.Rate);
        switch (format)
        {
            case RecordingFormat.Npy:
                NpyWriter.Write(stream, signals.Rows, SampleType.Float64, transposed: false, work);
                break;
            case RecordingFormat.Wav:
                WavWriter.Write(stream, signals.Rows, signals.Rate!.Value, SampleType.Float32, work);
                break;
            case RecordingFormat.Edf or RecordingFormat.Bdf:
                EdfWriter.WriteNew(stream, signals, format == RecordingFormat.Bdf, work);
                break;
            default:
                TableWriter.WriteNew(stream, Dialect.For(path), signals, work);
                break;
        }
    }

    public static void CheckRate(RecordingFormat format, double? rate)
    {
        if (rate is null && format is RecordingFormat.Wav or RecordingFormat.Edf or RecordingFormat.Bdf)
        {
            throw new ArgumentException(
                $"A {FileKinds.Extension(format)} file needs a sampling rate, and none is known. Give --rate HZ.");
        }
    }
}

using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Tells formats apart: by their first bytes when reading, by their extension when writing.</summary>
internal static class FileKinds
{
    private static readonly (string Start, string What, string Remedy)[] Foreign =
    [
        ("\u001F\u008B", "compressed with gzip", "Unpack it first"),
        ("\u00D0\u00CF\u0011\u00E0", "an old or encrypted Excel workbook", "Save it as .xlsx or CSV"),
        ("MATLAB 5.0 MAT", "a MATLAB file", "Export it as CSV or EDF"),
        ("MATLAB 7.3 MAT", "a MATLAB file", "Export it as CSV or EDF"),
        ("\u0089HDF", "an HDF5 file", "Export it as .npy or CSV"),
        ("fLaC", "FLAC audio", "Convert it to WAV"),
        ("OggS", "Ogg audio", "Convert it to WAV"),
        ("ID3\u0003", "MP3 audio", "Convert it to WAV"),
        ("ID3\u0004", "MP3 audio", "Convert it to WAV"),
    ];

    public static Recording Open(string path, ReadOptions options, Work work)
    {
        var source = ByteSource.Open(path, work);
        try
        {
            var name = path == "-" ? "standard input" : path;
            Recording recording = Identify(name, source) switch
            {
                RecordingFormat.Npy => new NpyRecording(name, source, options),
                RecordingFormat.Wav => new WavRecording(name, source, options),
                RecordingFormat.Edf => new EdfRecording(name, source, options),
                RecordingFormat.Xlsx => TableRecording.Load(Workbook.Open(name, source, options), options, work),
                _ => DelimitedText.Load(name, source, options, work),
            };
            recording.Paths = [path];
            return recording;
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public static string Extension(RecordingFormat format) => "." + format.ToString().ToLowerInvariant();

    /// <summary>The format asked for, else the one that the extension names, else the input's.</summary>
    public static RecordingFormat OutputFormat(string path, RecordingFormat? asked, RecordingFormat input) =>
        (asked ?? FromExtension(path)) switch
        {
            RecordingFormat.Xlsx => throw new ArgumentException("Workbooks are read but not written. Write a .csv."),
            { } format => format,
            null => input == RecordingFormat.Xlsx ? RecordingFormat.Csv : input,
        };

    private static RecordingFormat? FromExtension(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" or ".tsv" or ".txt" => RecordingFormat.Csv,
            ".npy" => RecordingFormat.Npy,
            ".wav" => RecordingFormat.Wav,
            ".edf" => RecordingFormat.Edf,
            ".bdf" => RecordingFormat.Bdf,
            ".xlsx" => RecordingFormat.Xlsx,
            _ => null,
        };

    private static RecordingFormat Identify(string name, ByteSource source)
    {
        var head = Encoding.Latin1.GetString(source.Peek(0, 256));
        bool Starts(string start) => head.StartsWith(start, StringComparison.Ordinal);

        if (head.Length == 0)
        {
            throw new RecordingException($"{name} is empty.");
        }

        foreach (var (_, what, remedy) in Foreign.Where(kind => Starts(kind.Start)))
        {
            throw new RecordingException($"{name} is {what}, which cannot be read. {remedy}.");
        }

        // A padded table can start with "0" and spaces too, but has no date where EDF keeps one.
        var isEdf = Starts("\u00FFBIOSEMI")
            || (Starts("0       ") && head.Length == 256 && !head.Contains('\n') && head[170] == '.'
                && head[173] == '.');
        return Starts("\u0093NUMPY") ? RecordingFormat.Npy
            : Starts("RIFF") || Starts("RIFX") || Starts("RF64") || Starts("BW64") ? RecordingFormat.Wav
            : Starts("PK\u0003\u0004") ? RecordingFormat.Xlsx
            : isEdf ? RecordingFormat.Edf
            : FromExtension(name) switch
            {
                RecordingFormat.Edf or RecordingFormat.Bdf => RecordingFormat.Edf,
                RecordingFormat.Npy => RecordingFormat.Npy,
                RecordingFormat.Wav => RecordingFormat.Wav,
                _ => RecordingFormat.Csv,
            };
    }
}

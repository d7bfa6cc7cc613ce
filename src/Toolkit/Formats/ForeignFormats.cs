namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Formats that are known only well enough to be refused by name. The formats of the list come first.
/// </summary>
internal static class ForeignFormats
{
    private static readonly (string Start, string What, string Remedy)[] Signatures =
    [
        ("\u001F\u008B", "compressed with gzip", "Unpack it first"),
        ("\u00D0\u00CF\u0011\u00E0", "an old or encrypted Excel workbook", "Save it as .xlsx or CSV"),
        ("\u0089HDF", "an HDF5 file", "Export it as .npy or CSV"),
        ("fLaC", "FLAC audio", "Convert it to WAV"),
        ("OggS", "Ogg audio", "Convert it to WAV"),
        ("ID3\u0003", "MP3 audio", "Convert it to WAV"),
        ("ID3\u0004", "MP3 audio", "Convert it to WAV"),
    ];

    /// <summary>Extensions that promise a format. Those such as .dat, .log and .asc promise none.</summary>
    private static readonly string[] Extensions =
    [
        ".xls", ".xlsm", ".xlsb", ".ods", ".numbers", ".parquet", ".feather", ".arrow", ".json", ".jsonl", ".xml",
        ".html", ".pdf", ".png", ".svg", ".npz", ".pkl", ".pickle", ".h5", ".hdf", ".hdf5", ".nc", ".rds", ".rdata",
        ".sav", ".dta", ".sqlite", ".db", ".tdms", ".gz", ".bz2", ".xz", ".zst", ".zip", ".7z", ".tar", ".mp3", ".flac",
        ".ogg", ".opus", ".m4a", ".mp4", ".aac", ".wma", ".aif", ".aiff", ".au", ".caf", ".gdf", ".cnt", ".xdf", ".nwb",
        ".mff", ".nii", ".dcm",
    ];

    public static void RefuseInput(RecordingInput input)
    {
        foreach (var (_, what, remedy) in Signatures.Where(kind => input.StartsWith(kind.Start)))
        {
            throw new RecordingException($"{input.Name} is {what}, which cannot be read. {remedy}.");
        }
    }

    public static bool IsPromisedBy(string path) => Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    public static void RefuseOutput(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (Array.Find(FormatList.All, kind => kind.CompanionExtensions.Contains(extension)) is { } owner)
        {
            throw new ArgumentException(
                $"A {extension} file is written beside its header. Name that: "
                + $"{Path.ChangeExtension(path, owner.Extension)}.");
        }

        if (IsPromisedBy(path))
        {
            var written = FormatList.All.Where(kind => kind.CanWrite).Select(kind => kind.Extension);
            throw new ArgumentException(
                $"A {extension} file cannot be written. End the name in one of {string.Join(", ", written)}.");
        }
    }
}

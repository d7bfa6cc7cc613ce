namespace WaveletIca.Toolkit;

/// <summary>A kind of file.</summary>
public enum RecordingFormat
{
    /// <summary>Delimited text, with any separator.</summary>
    Csv,

    /// <summary>A NumPy array.</summary>
    Npy,

    /// <summary>WAV audio.</summary>
    Wav,

    /// <summary>EDF or EDF+, with 16-bit samples.</summary>
    Edf,

    /// <summary>BDF or BDF+, with 24-bit samples.</summary>
    Bdf,

    /// <summary>An Excel workbook. It can be read but not written.</summary>
    Xlsx,
}

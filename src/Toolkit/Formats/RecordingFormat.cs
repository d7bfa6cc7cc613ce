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

    /// <summary>An EEGLAB dataset: .set, with or without .fdt.</summary>
    Eeglab,

    /// <summary>BrainVision: .vhdr, with .eeg and .vmrk.</summary>
    BrainVision,

    /// <summary>A raw FIF recording, as MNE and Neuromag's instruments write.</summary>
    Fif,

    /// <summary>A WFDB record, as on PhysioNet: .hea, with its signal files.</summary>
    Wfdb,

    /// <summary>A MATLAB file.</summary>
    Mat,
}

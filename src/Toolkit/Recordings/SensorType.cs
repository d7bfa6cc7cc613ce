namespace WaveletIca.Toolkit;

/// <summary>What measured a signal.</summary>
public enum SensorType
{
    /// <summary>The file does not say.</summary>
    Unknown,

    /// <summary>An electrode on the scalp.</summary>
    Eeg,

    /// <summary>An electrode on or in the brain.</summary>
    Intracranial,

    /// <summary>An MEG magnetometer or axial gradiometer, in tesla.</summary>
    Magnetometer,

    /// <summary>An MEG planar gradiometer, in tesla a metre.</summary>
    Gradiometer,

    /// <summary>An MEG sensor away from the head, which measures the room.</summary>
    MegReference,

    /// <summary>An electrode at the eyes.</summary>
    Eog,

    /// <summary>A lead of the heart.</summary>
    Ecg,

    /// <summary>An electrode on a muscle.</summary>
    Emg,

    /// <summary>Breathing.</summary>
    Respiration,

    /// <summary>A stated type that is none of the others.</summary>
    Miscellaneous,
}

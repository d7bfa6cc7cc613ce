namespace WaveletIca;

/// <summary>A Daubechies wavelet. The name and the value give the length of its filter.</summary>
public enum Wavelet
{
    /// <summary>The Haar wavelet.</summary>
    D2 = 2,

    /// <summary>2 vanishing moments.</summary>
    D4 = 4,

    /// <summary>3 vanishing moments.</summary>
    D6 = 6,

    /// <summary>4 vanishing moments.</summary>
    D8 = 8,

    /// <summary>5 vanishing moments.</summary>
    D10 = 10,

    /// <summary>6 vanishing moments.</summary>
    D12 = 12,

    /// <summary>7 vanishing moments.</summary>
    D14 = 14,

    /// <summary>8 vanishing moments.</summary>
    D16 = 16,

    /// <summary>9 vanishing moments.</summary>
    D18 = 18,

    /// <summary>10 vanishing moments.</summary>
    D20 = 20,
}

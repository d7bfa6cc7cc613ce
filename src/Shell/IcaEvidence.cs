namespace WaveletIca;

/// <summary>What told the sources apart.</summary>
public enum IcaEvidence
{
    /// <summary>Their laws, row by row.</summary>
    Rows = 0,

    /// <summary>Their laws, and their spectra and changes of loudness, each weighted by its precision.</summary>
    RowsAndBands = 1,

    /// <summary>Their laws, with a small share for spectra and loudness. No one matrix unmixes every band, as happens
    /// when there are more sources than channels.</summary>
    MostlyRows = 2,
}

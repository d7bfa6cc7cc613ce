namespace WaveletIca;

/// <summary>How far a long computation has come.</summary>
/// <param name="Stage">A few words for people on the current work. The wording may change between releases.</param>
/// <param name="Fraction">An estimate of the share done, from 0 to 1.</param>
public readonly record struct IcaProgress(string Stage, double Fraction);

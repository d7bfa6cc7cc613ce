namespace WaveletIca;

/// <summary>One component repeats another after a delay, so the sources were not mixed instantaneously.</summary>
/// <param name="Earlier">The component that leads, counted from 0.</param>
/// <param name="Later">The component that follows it.</param>
/// <param name="Lag">The delay in rows, from 1 to 64.</param>
public readonly record struct IcaEcho(int Earlier, int Later, int Lag);

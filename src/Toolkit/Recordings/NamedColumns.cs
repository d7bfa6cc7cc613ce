namespace WaveletIca.Toolkit.Recordings;

/// <summary>Named channels held in memory. Rows are samples.</summary>
internal sealed record NamedColumns(string[] Names, double[,] Values, double? Rate = null);

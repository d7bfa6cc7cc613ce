namespace WaveletIca.Toolkit.Formats;

/// <summary>Named channels held in memory. Rows are samples.</summary>
internal sealed record Table(string[] Names, double[,] Values, double? Rate = null);

namespace WaveletIca.Toolkit;

/// <summary>How messages mention what a file holds. Its text is shortened, and cannot steer a terminal.</summary>
internal static class Mention
{
    /// <summary>A number of any size, to six digits.</summary>
    public static string Figure(double value) => Wording.Number(value, "G6");

    public static string Printable(ReadOnlySpan<char> text, int limit = 60) =>
        string.Concat(text[..Math.Min(text.Length, limit)].ToArray().Select(c => char.IsControl(c) ? '?' : c))
        + (text.Length > limit ? "..." : "");

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Printable(text)}\"";

    public static string Sensor(SensorType sensor) => sensor switch
    {
        SensorType.Eeg or SensorType.Eog or SensorType.Ecg or SensorType.Emg => $"{sensor}".ToUpperInvariant(),
        SensorType.MegReference => "MEG reference",
        _ => $"{sensor}".ToLowerInvariant(),
    };

    public static string Names(IEnumerable<string> names) => Wording.List([.. names.Select(name => Quote(name))]);

    public static string Names(Recording recording, IEnumerable<int> channels) =>
        Names(channels.Select(channel => recording.Channels[channel].Name));
}

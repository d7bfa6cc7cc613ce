namespace WaveletIca.Toolkit.Formats;

/// <summary>Sizes past which a file is refused. docs/formats.md lists them.</summary>
internal static class Limits
{
    public const int Channels = 10_000;

    /// <summary>The longest row that Sep reads.</summary>
    public const int LineCharacters = 1 << 24;

    /// <summary>The table must start within this many lines.</summary>
    public const int SampleLines = 1000;

    public const int QuotedCharacters = 1 << 16;

    public const int NpyHeaderBytes = 1 << 20;

    public const int WavChunks = 10_000;

    public const int EdfRecordBytes = 1 << 28;

    public static void CheckChannels(string name, long count, bool canTranspose)
    {
        if (count > Channels)
        {
            throw new RecordingException(
                $"{name} has {count} channels, and the limit is {Channels}."
                + (canTranspose ? " Rows are samples and columns are channels: --transpose swaps them." : ""));
        }
    }
}

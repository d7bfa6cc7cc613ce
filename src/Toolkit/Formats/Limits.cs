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

    /// <summary>A sheet ends at a stretch of empty rows with more cells than this.</summary>
    public const int BlankCells = 1 << 26;

    /// <summary>The height of a sheet.</summary>
    public const int SheetRows = 1 << 20;

    public const int NpyHeaderBytes = 1 << 20;

    public const int WavChunks = 10_000;

    /// <summary>Further cue points are not read or written.</summary>
    public const int WavCues = 100_000;

    public const int EdfRecordBytes = 1 << 28;

    /// <summary>Thirty years. An annotation further than this from the start has no readable time.</summary>
    public const double EdfOnsetSeconds = 1e9;

    public const int Events = 2_000_000;

    public static void CheckEvents(string name, long count)
    {
        if (count > Events)
        {
            throw new RecordingException($"{name} has more than the limit of {Events} events. Export it with fewer.");
        }
    }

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

namespace WaveletIca.Toolkit.Formats;

/// <summary>What the EEGLAB, BrainVision, FIF, WFDB and MATLAB formats have in common.</summary>
internal static class LabSignals
{
    /// <summary>A 32-bit float holds every whole number up to this.</summary>
    public const double LargestExactSingle = 1 << 24;

    /// <summary>Each costs memory, and no study comes near.</summary>
    private const int MaxEpochs = 1_000_000;

    /// <summary>The rows, after the first, that begin an epoch.</summary>
    public static long[] EpochStarts(string name, long rows, long length) =>
        rows / length > MaxEpochs
            ? throw new RecordingException(
                $"{name} claims {rows / length} epochs, and the limit is {Wording.Number(MaxEpochs)}. Split it.")
            : [.. Enumerable.Range(1, (int)((rows - 1) / length)).Select(epoch => epoch * length)];

    /// <summary>Rates outside these come of a spoilt header, and would overflow the times made from them.</summary>
    public static bool IsRate(double? rate) => rate is >= 1e-9 and <= 1e12;

    /// <summary>What brings a channel to a unit, if anything does. Trigger codes are never scaled.</summary>
    public static double? Factor(Channel channel, string unit) =>
        channel.Kind == ChannelKind.Trigger ? null : Units.Factor(channel.Unit, unit);

    /// <summary>For formats that have no place for the mark.</summary>
    public static void NoteLostBadMarks(Destination to, Signals signals)
    {
        if (signals.Channels.Where(channel => channel.IsBad).ToArray() is { Length: > 0 } bad)
        {
            to.Work.Note(
                $"A {to.Kind.Extension} file cannot mark {Mention.Names(bad.Select(channel => channel.Name))} as bad.");
        }
    }

    /// <summary>A number of samples, less the error that going through seconds gave it.</summary>
    public static double Samples(double seconds, double rate) => Math.Round(seconds * rate, 6);
}

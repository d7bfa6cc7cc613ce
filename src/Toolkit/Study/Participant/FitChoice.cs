namespace WaveletIca.Toolkit.Study;

/// <summary>Which runs of a sitting its model is fitted to. An odd one must not keep the others from theirs.</summary>
internal static class FitChoice
{
    /// <summary>A run with less than this share of another's channels would cost the model too many.</summary>
    private const double LeastShared = 0.75;

    /// <summary>The set of runs that go together with the most values in it. A tie goes to the earlier.</summary>
    public static OpenRun[] Of(IReadOnlyList<OpenRun> runs) =>
        runs.Select(first => runs.Where(run => run == first || Joins(first, run)).ToArray())
            .MaxBy(together => together.Sum(run => run.Seconds * run.Eeg.Length))!;

    /// <summary>The runs as one recording, which needs no disposing of its own.</summary>
    public static Recording Join(params OpenRun[] runs) =>
        runs is [var only] ? only.Recording : new RunsRecording([.. runs.Select(run => run.Recording)]);

    /// <summary>A digest of all that a fit takes from a run, and of nothing else that its sidecars say.</summary>
    public static string KeyOf(OpenRun run, string[] dataDigests) => Digests.Key(
        dataDigests,
        run.Eeg.Select(index => run.Recording.Channels[index]).Select(channel => $"{channel.Name}\t{channel.Unit}"),
        run.First.Rate,
        run.Recording.BadSpans,
        run.Recording.SegmentStarts);

    private static bool Joins(OpenRun first, OpenRun other)
    {
        try
        {
            var shared = ChannelChoice.Choose(Join(first, other), null, null, new Work());
            return shared.Length >= LeastShared * Math.Max(first.Eeg.Length, other.Eeg.Length);
        }
        catch (RecordingException)
        {
            return false;
        }
    }
}

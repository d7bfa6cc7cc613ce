using System.Numerics;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// The rows that labels are measured on: stretches spread evenly over the recording, none across a segment's edge or in
/// a bad span. Their total is bounded, so a long recording costs no more than a short one.
/// </summary>
internal sealed class Stretches
{
    /// <summary>Seconds: long enough for a dozen heartbeats, and short enough for the pulse to be steady.</summary>
    private const double Longest = 20;

    /// <summary>Seconds: at a few blinks a minute, enough for a dozen.</summary>
    private const double MostInAll = 320;

    /// <summary>Seconds: a spectrum's window is the largest power of two of rows within these.</summary>
    private const double ShortestWindow = 0.4, LongestWindow = 3;

    /// <summary>The values in one stretch and in all, which bound memory and time at high rates.</summary>
    private const int MostValues = 1 << 21, MostValuesInAll = 1 << 24;

    public Stretches(Projector projector, double rate)
    {
        var longest = (long)Math.Clamp(Longest * rate, 1, MostValues / projector.Raw.Width);
        (long Start, int Count)[] all =
            [.. Spans(projector, rate).SelectMany(span => Cut(span.Start, span.End, longest))];
        var usual = all.Length == 0 ? 1 : UsualLength(all);
        Window = 1 << BitOperations.Log2((uint)Math.Min(usual, LongestWindow * rate));
        all = Window < ShortestWindow * rate ? [] : [.. all.Where(stretch => stretch.Count >= Window)];
        var rows = Math.Min(MostInAll * rate, MostValuesInAll / projector.Raw.Width);
        var count = (int)Math.Min(all.Length, Math.Ceiling(rows / usual));
        Chosen = [.. Enumerable.Range(0, count).Select(i => all[((2L * i) + 1) * all.Length / (2L * count)])];
    }

    /// <summary>None if the recording is too short for a spectrum.</summary>
    public IReadOnlyList<(long Start, int Count)> Chosen { get; }

    /// <summary>The rows in a window of the spectrum.</summary>
    public int Window { get; }

    /// <summary>The length of the stretch that the median row lies in.</summary>
    private static int UsualLength((long Start, int Count)[] stretches)
    {
        var left = stretches.Sum(stretch => (long)stretch.Count) / 2;
        return stretches.Select(stretch => stretch.Count).Order().First(count => (left -= count) < 0);
    }

    private static IEnumerable<(long Start, int Count)> Cut(long start, long end, long longest)
    {
        var parts = (end - start + longest - 1) / longest;
        long Edge(long part) => start + (long)((Int128)(end - start) * part / parts);
        for (long part = 0; part < parts; part++)
        {
            yield return (Edge(part), (int)(Edge(part + 1) - Edge(part)));
        }
    }

    /// <summary>The segments less the bad spans.</summary>
    private static IEnumerable<(long Start, long End)> Spans(Projector projector, double rate)
    {
        var (recording, rows) = (projector.Recording, projector.Raw.Count);
        long Row(double seconds) => Math.Clamp(Recording.RowAt(seconds, rate), 0, rows);
        var cuts = recording.SegmentStartsOf(recording.Channels[projector.Channels[0]])
            .Append(rows)
            .Select(row => (From: row, To: row))
            .Concat(recording.BadSpans.Select(span => (From: Row(span.Start), To: Row(span.End))))
            .Order();
        var start = 0L;
        foreach (var (from, to) in cuts)
        {
            if (from > start)
            {
                yield return (start, from);
            }

            start = Math.Max(start, to);
        }
    }
}

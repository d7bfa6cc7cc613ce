namespace WaveletIca.Toolkit;

/// <summary>A marker or an annotation.</summary>
/// <param name="Onset">Seconds from the first sample. Only recorded samples count, not pauses.</param>
/// <param name="Duration">Seconds, or 0 for an instant.</param>
/// <param name="Label">Its text.</param>
public sealed record RecordingEvent(double Onset, double Duration, string Label)
{
    /// <summary>The label given to a boundary that has none. MNE's filters stop at it.</summary>
    internal const string BoundaryLabel = "EDGE boundary";

    /// <summary>Whether it marks a span as unfit for analysis. The rule is MNE's.</summary>
    internal bool IsBad => Label.StartsWith("bad", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the samples on either side of its onset did not follow each other.</summary>
    internal bool IsBoundary =>
        Label.ToLowerInvariant().Split('/')[^1] is "boundary" or "edge boundary" or "bad boundary" or "edge"
        || Label.StartsWith("New Segment", StringComparison.OrdinalIgnoreCase);
}

/// <summary>A stretch of a recording, in seconds from its first sample.</summary>
/// <param name="Start">The start, which is part of it.</param>
/// <param name="End">The end, which is not.</param>
public readonly record struct TimeRange(double Start, double End);

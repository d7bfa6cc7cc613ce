namespace WaveletIca.Toolkit;

/// <summary>Which part of a recording to fit, and how. None of it alters the data that is written later.</summary>
public sealed record SeparationOptions
{
    /// <summary>
    /// The options of the fit itself. Names, units and segments come from the recording; segments stated here count the
    /// recording's rows, and add to its own.
    /// </summary>
    public IcaOptions Fit { get; init; } = new();

    /// <summary>
    /// The channels to fit, each a name, a number from 1 or a range such as "2-6". By default, the signals of the
    /// commonest rate.
    /// </summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>Channels to leave out, written as in <see cref="Channels"/>.</summary>
    public IReadOnlyList<string> ExcludeChannels { get; init; } = [];

    /// <summary>The cutoff in hertz of a zero-phase high-pass, which keeps slow drift out of the fit.</summary>
    public double? HighPass { get; init; }

    /// <summary>Stretches to leave out of the fit.</summary>
    public IReadOnlyList<TimeRange> ExcludeTimes { get; init; } = [];

    /// <summary>Whether the recording's <see cref="Recording.BadSpans"/> are fitted like the rest.</summary>
    public bool FitBadSpans { get; init; }

    /// <summary>
    /// Leaves out of the fit each row where a channel is further than this from its median, after any high-pass, in
    /// the recording's units.
    /// </summary>
    public double? MaxAmplitude { get; init; }

    internal void Check()
    {
        if (HighPass is not (null or (> 0 and < double.PositiveInfinity)))
        {
            throw new ArgumentException("--highpass must be a frequency above 0 Hz.");
        }

        if (MaxAmplitude is not (null or > 0))
        {
            throw new ArgumentException("--max-amplitude must be above 0.");
        }

        if (!ExcludeTimes.All(range => range.Start >= 0 && range.End > range.Start))
        {
            throw new ArgumentException(
                "Each range of --exclude-times must start at 0 or later, and end after it starts.");
        }
    }
}

namespace WaveletIca.Toolkit.Plots;

/// <summary>One curve of a <see cref="LineChart"/>. A value that cannot be drawn, such as NaN, breaks it.</summary>
internal sealed record Line(IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>The entry in the legend. A line with no name has none.</summary>
    public string? Name { get; init; }

    public bool Dashed { get; init; }

    /// <summary>Whether each point gets a dot.</summary>
    public bool Markers { get; init; }

    public bool OnRightAxis { get; init; }
}

namespace WaveletIca.Toolkit.Labels;

/// <summary>All that the rules know of one component: its map, its spectrum and its course in time.</summary>
/// <param name="Map">Where it shows.</param>
/// <param name="Bands">Its spectrum.</param>
/// <param name="Course">Its shape in time.</param>
/// <param name="Hum">The mains frequency that it holds most of, and that share of its power.</param>
/// <param name="BrainLikeShare">The share of all the components whose spectrum falls as the brain's does.</param>
internal sealed record Features(
    MapShape Map, Bands Bands, Course Course, (double Hertz, double Share) Hum, double BrainLikeShare)
{
    /// <summary>The rows that were fitted over the square of the number of components.</summary>
    public required double RowsPerWeight { get; init; }

    /// <summary>What it does during the blinks, once another component is known to hold them.</summary>
    public BlinkEcho? DuringBlinks { get; init; }

    /// <summary>Its largest weight where those blinks are large, over its largest of all.</summary>
    public double? WhereBlinksAre { get; init; }
}

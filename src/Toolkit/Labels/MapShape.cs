namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// What a component's mixing weights say. A weight counts by its distance from 0 or from their median, whichever is
/// less, since the choice of reference adds one number to them all. A measure is null where the channels are too few,
/// or lack the positions that it needs.
/// </summary>
internal sealed class MapShape
{
    /// <summary>Among fewer electrodes, a source in the brain can lie under one alone.</summary>
    private const int FewestForFocus = 12;

    /// <summary>"A few channels" are one in this many, and at least three.</summary>
    private const int FewIn = 8;

    /// <summary>A component is large in the channels that have this share of its largest weight.</summary>
    private const double Large = 0.5;

    private readonly double[] sizes;

    public MapShape(HeadLayout layout, double[] weights)
    {
        var middle = weights.Length < HeadLayout.FewestPlaces ? 0 : weights.Order().ElementAt(weights.Length / 2);
        sizes = [.. weights.Select(weight => Math.Min(Math.Abs(weight), Math.Abs(weight - middle)))];
        int[] ranking = [.. Enumerable.Range(0, sizes.Length).OrderByDescending(channel => sizes[channel])];
        var largest = sizes[ranking[0]];
        Strongest = layout.Names[ranking[0]];
        IsAtAnElectrode = layout.IsElectrode(ranking[0]);
        FromTheTop =
            layout.HasMap && layout.Places[ranking[0]] is var (x, y) ? double.Hypot(x, y) / Electrodes.Ring : null;
        RunnerUp = sizes.Length > 1 ? sizes[ranking[1]] / largest : null;
        if (sizes.Length >= FewestForFocus)
        {
            Isolation = RunnerUp;
            Focus = ranking.Take(Math.Max(3, sizes.Length / FewIn)).Sum(channel => sizes[channel] * sizes[channel])
                / sizes.Sum(size => size * size);
        }

        if (layout.SeesTheEyes)
        {
            var front = layout.ByTheEyes.Max(channel => sizes[channel]);
            AtTheEyes = front / largest;
            FrontOverRest = front / Math.Sqrt(layout.BehindTheForehead.Average(i => sizes[i] * sizes[i]));
            double Side(int sign) => layout.ByTheEyes.Where(i => sign * layout.Places[i]?.X > 0)
                .Select(i => Math.CopySign(sizes[i], weights[i])).DefaultIfEmpty().MaxBy(Math.Abs);
            Opposition = -Side(-1) * Side(1) / (front * front);
        }
    }

    /// <summary>The name of the channel with the largest weight.</summary>
    public string Strongest { get; }

    /// <summary>Whether that channel is on the head, for all that is known.</summary>
    public bool IsAtAnElectrode { get; }

    /// <summary>How far down the head that channel lies: 0 at Cz, and 1 on the ring through Fpz, T7 and Oz.</summary>
    public double? FromTheTop { get; }

    /// <summary>The second largest weight over the largest.</summary>
    public double? RunnerUp { get; }

    /// <summary>The same, where the channels are many enough for it to mark a fault.</summary>
    public double? Isolation { get; }

    /// <summary>The share of the squared weights that a few channels hold.</summary>
    public double? Focus { get; }

    /// <summary>The largest weight by the eyes over the largest of all.</summary>
    public double? AtTheEyes { get; }

    /// <summary>The largest weight by the eyes over the root mean square of those behind the forehead.</summary>
    public double? FrontOverRest { get; }

    /// <summary>
    /// 1 if the largest weights by the two eyes are equal and opposite, and below 0 if they have one sign.
    /// </summary>
    public double? Opposition { get; }

    /// <summary>The largest weight in the channels where another component is large, over the largest of all.</summary>
    public double Within(MapShape other) => other.ChannelsOver(Large).Max(channel => sizes[channel]) / sizes.Max();

    /// <summary>The channels that have at least a share of the largest weight.</summary>
    public IEnumerable<int> ChannelsOver(double share)
    {
        var least = share * sizes.Max();
        return Enumerable.Range(0, sizes.Length).Where(channel => sizes[channel] >= least);
    }
}

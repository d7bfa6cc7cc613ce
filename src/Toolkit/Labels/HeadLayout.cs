using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Labels;

/// <summary>What is known of where a model's channels were, and of what they measured.</summary>
internal sealed partial class HeadLayout
{
    /// <summary>Fewer places make no map.</summary>
    public const int FewestPlaces = 6;

    /// <summary>By the eyes are the rows Fp and AF, and the temples F7 and F8.</summary>
    private const double ForeheadFrom = 0.55, TempleFrom = 0.4, TempleOutside = 0.6;

    /// <summary>The row FC and all behind it.</summary>
    private const double BehindFrom = 0.3;

    /// <summary>The row P and all behind it.</summary>
    private const double BackFrom = -0.35;

    /// <param name="channels">The model's channels.</param>
    /// <param name="names">Their names in the model.</param>
    /// <param name="constant">Those that never change, which say nothing.</param>
    public HeadLayout(IReadOnlyList<Channel> channels, IReadOnlyList<string> names, IReadOnlyList<int> constant)
    {
        (Names, Channels) = ([.. names.Select(name => Mention.Printable(name.TrimEnd('.', ' '), 40))], channels);
        int[] all = [.. Enumerable.Range(0, channels.Count).Except(constant)];
        Places = Locate(all);
        int[] Where(Func<double, double, bool> holds) =>
            [.. all.Where(i => Places[i] is var (x, y) && holds(x, y))];

        HasMap = Places.Count(place => place is not null)
            >= (IsMeasured ? FewestPlaces : Math.Max(FewestPlaces, all.Length / 2));
        Channel[] varying = [.. all.Select(i => channels[i])];
        IsOnTheHead = AreOnTheHead(varying);
        MayBeOnTheHead = 2 * varying.Count(MayBeEeg) > varying.Length;
        ByTheEyes = [.. Where((x, y) => y > ForeheadFrom || (y > TempleFrom && Math.Abs(x) > TempleOutside))
            .Union(all.Where(i => SensorOf(channels[i]) == SensorType.Eog))];
        BehindTheForehead = Where((_, y) => y < BehindFrom);
        int[] back = [.. Where((_, y) => y < BackFrom)
            .OrderBy(i => double.Hypot(Places[i]!.Value.X, Places[i]!.Value.Y + Electrodes.Ring))];
        FromTheBack = back.Length > 0 ? back : null;
    }

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>The channels' names as they stand in a sentence.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Each channel's place on the flat head, if it has one.</summary>
    public (double X, double Y)?[] Places { get; }

    /// <summary>Whether the places come from positions, and not from names.</summary>
    public bool IsMeasured { get; private set; }

    /// <summary>Whether enough channels have places. Names count only if half of them are electrodes'.</summary>
    public bool HasMap { get; }

    /// <summary>Whether types, positions or names say that this is EEG or MEG.</summary>
    public bool IsOnTheHead { get; }

    /// <summary>Whether types and units leave it open that this is EEG.</summary>
    public bool MayBeOnTheHead { get; }

    public int[] ByTheEyes { get; }

    public int[] BehindTheForehead { get; }

    /// <summary>
    /// Whether a map can tell the eyes. That of MEG cannot: their field is not largest at the nearest sensor.
    /// </summary>
    public bool SeesTheEyes =>
        HasMap && ByTheEyes.Length > 0 && BehindTheForehead.Length >= FewestPlaces / 2 && !Channels.Any(IsMeg);

    /// <summary>
    /// The channels at the back of the head, the nearest to Oz first. Null if none is known to be there.
    /// </summary>
    public int[]? FromTheBack { get; }

    public static HeadLayout Of(Workflow.Projector projector) => new(
        [.. projector.Channels.Select(index => projector.Recording.Channels[index])],
        projector.Model.ChannelNames,
        projector.Model.Diagnostics.ConstantChannels);

    /// <summary>What the file states, unless the name says more: many files call every channel EEG.</summary>
    public static SensorType SensorOf(Channel channel) =>
        channel.Sensor is not (SensorType.Unknown or SensorType.Eeg or SensorType.Miscellaneous) ? channel.Sensor
        : EogName().IsMatch(channel.Name) ? SensorType.Eog
        : EcgName().IsMatch(channel.Name) ? SensorType.Ecg
        : channel.Name.Contains("EMG", StringComparison.OrdinalIgnoreCase) ? SensorType.Emg
        : channel.Sensor;

    /// <summary>
    /// The signals of a recording of the head whose names or units say that they measure something else. Those whose
    /// stated types say so stay out of every fit already. An electrode by the eyes is no stranger: it records the brain
    /// and the hum as the others do, and sees the eyes best.
    /// </summary>
    public static int[] Strangers(IReadOnlyList<Channel> channels)
    {
        int[] signals = [.. Enumerable.Range(0, channels.Count).Where(i =>
            channels[i] is { Kind: ChannelKind.Signal, IsBad: false, Sensor: SensorType.Unknown or SensorType.Eeg })];
        return signals.Length > 0 && AreOnTheHead([.. signals.Select(i => channels[i])])
            ? [.. signals.Where(i => !MayBeEeg(channels[i]) && SensorOf(channels[i]) != SensorType.Eog)]
            : [];
    }

    /// <summary>Where the others have places, a channel without one may be a belt or a light sensor.</summary>
    public bool IsElectrode(int channel) =>
        IsStatedOnTheHead(Channels[channel])
            || (MayBeEeg(Channels[channel]) && (!HasMap || Places[channel] is not null));

    private static bool AreOnTheHead(Channel[] channels) =>
        2 * channels.Count(IsStatedOnTheHead) >= channels.Length || AreElectrodes(channels);

    private static bool IsMeg(Channel channel) => channel.Sensor is SensorType.Magnetometer or SensorType.Gradiometer;

    private static bool MayBeEeg(Channel channel) =>
        SensorOf(channel) is SensorType.Unknown or SensorType.Eeg
        && (!Units.IsKnown(channel.Unit) || Units.Factor(channel.Unit, "V") is not null);

    private static bool IsStatedOnTheHead(Channel channel) =>
        IsMeg(channel) || (MayBeEeg(channel) && (channel.Sensor == SensorType.Eeg || channel.Position is not null
            || channel.Name.StartsWith("EEG", StringComparison.OrdinalIgnoreCase)));

    /// <summary>
    /// Whether half of the names are electrodes or pairs of them. Names of one letter alone, such as T1 to T8 or C1 to
    /// C4, are as likely those of thermometers or of an oscilloscope's inputs.
    /// </summary>
    private static bool AreElectrodes(Channel[] channels)
    {
        string[] names = [.. channels.Where(MayBeEeg).Select(channel => channel.Name.Split('-')[0])
            .Where(name => Electrodes.Locate(name) is not null)];
        return 2 * names.Length >= channels.Length
            && names.DistinctBy(name => char.ToUpperInvariant(name[0])).Count() > 1;
    }

    /// <summary>
    /// The places of one sort of sensor, since a map cannot mix units: the electrodes, or else the magnetometers.
    /// </summary>
    private (double X, double Y)?[] Locate(int[] all)
    {
        var places = new (double X, double Y)?[Channels.Count];
        int[] measured = [.. all
            .Where(i => Channels[i].Position is not null && (IsMeg(Channels[i]) || MayBeEeg(Channels[i])))
            .GroupBy(i => IsMeg(Channels[i]) ? Channels[i].Sensor : SensorType.Eeg)
            .Where(sort => sort.Count() >= FewestPlaces)
            .MinBy(sort => sort.Key) ?? Enumerable.Empty<int>()];
        int[] named = [.. all.Where(i => Electrodes.Locate(Channels[i].Name) is not null)];
        IsMeasured = measured.Length > 0 && 2 * measured.Length >= named.Length;
        var found = IsMeasured
            ? measured.Zip(FlatHead.Of([.. measured.Select(i => Channels[i].Position!.Value)]))
            : named.Select(i => (i, Electrodes.Locate(Channels[i].Name)!.Value));
        foreach (var (channel, place) in found.DistinctBy(pair => pair.Item2))
        {
            places[channel] = place;
        }

        return places;
    }

    [GeneratedRegex(@"EOG|^(LOC|ROC)\b", RegexOptions.IgnoreCase)]
    private static partial Regex EogName();

    [GeneratedRegex("E[CK]G", RegexOptions.IgnoreCase)]
    private static partial Regex EcgName();
}

using MathNet.Numerics.Statistics;
using WaveletIca.Toolkit.Report;
using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Study;

/// <summary>A reason to look at a sitting. One of a greater weight is likelier to mean a wrong result.</summary>
internal sealed record Concern(int Weight, string Text);

/// <summary>Finds the reasons to look at a sitting, in itself and beside the rest of its study.</summary>
internal sealed class Concerns(GroupRow[] rows)
{
    private const int Grave = 10, Notable = 3, Slight = 1;

    /// <summary>Fewer sittings than this have nothing that is usual.</summary>
    private const int FewestToCompare = 3;

    /// <summary>
    /// Heads and caps differ in amplitude by less than this factor; wrong units and loose caps by more.
    /// </summary>
    private const double AmplitudeRatio = 2.5;

    /// <summary>
    /// A share of removed variance stands out by this many median deviations, and by this much at least.
    /// </summary>
    private const double Deviations = 4, LeastGap = 0.2;

    /// <summary>Even heavy blinking leaves a tenth of the variance to the brain.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>Components with this share of the variance are visible in the channels.</summary>
    private const double VisibleShare = 0.1;

    /// <summary>With a greater share of bad channels, a recording is commonly rejected.</summary>
    private const double ManyBad = 0.15;

    /// <summary>A sitting this much shorter than the usual one was cut short, or lacks runs.</summary>
    private const double ShortShare = 0.5;

    private readonly Figures[] all = [.. rows.Select(row => row.Figures).OfType<Figures>()];

    private readonly string? usualCommand = rows.Where(row => row.Figures is not null).CountBy(CommandOf)
        .OrderByDescending(command => command.Value).FirstOrDefault().Key;

    private readonly Dictionary<string, double> medians = [];

    public static string CommandOf(GroupRow row) =>
        $"{row.Record.Version} with {string.Join(' ', row.Record.Options.Select(ShellWords.ForPosix))}";

    /// <summary>An amplitude to about three digits, which a wrong unit can make huge or tiny.</summary>
    public static string Size(double? microvolts) =>
        microvolts is { } size ? Number(size, size >= 100 ? "#,0" : "G3") : "";

    public IEnumerable<Concern> Of(GroupRow row) =>
    [
        .. row.Record.Failures.Select(failure => new Concern(
            2 * Grave, failure.Name == row.Sitting.Name ? failure.Message : $"{failure.Name}: {failure.Message}")),
        .. If(row.State == State.NotRun, 2 * Grave, "It has no results. Run the participant level."),
        .. If(
            row.State == State.OutOfDate,
            2 * Grave,
            row.Record.IsFinished
                ? "Its recordings, table or results have changed since it was cleaned. Run the participant level again."
                : "Its cleaning is under way, or was cut short. Run the participant level again."),
        .. row.Record.Warnings.Select(warning => new Concern(Notable, warning)),
        .. row.Figures is { } own ? Alone(own) : [],
        .. row.Figures is { } figures && all.Length >= FewestToCompare ? Compared(figures) : [],
        .. If(
            row.Figures is not null && CommandOf(row) != usualCommand,
            Notable,
            $"Unlike most, it was cleaned by version {CommandOf(row)}."),
    ];

    private static Concern[] If(bool holds, int weight, string text) => holds ? [new(weight, text)] : [];

    private static Concern[] Naming(string[] channels, int weight, string lead) =>
        channels.Length > 0 ? [new(weight, $"{lead}: {Mention.Names(channels)}.")] : [];

    private static IEnumerable<Concern> Alone(Figures own) =>
    [
        .. If(!own.Converged, Grave, "The fit did not converge."),
        .. If(own.VarianceRemoved > NearlyAll, Grave, "Nearly all of the variance was removed."),
        .. Naming(own.LoudChannels, Notable, "Still far larger than the other channels, and not marked as bad"),
        .. Naming(own.FlatChannels, Slight, "Flat, and not marked as bad"),
        .. If(
            own.VarianceDoubtful > VisibleShare,
            Notable,
            $"Components too doubtful to remove hold {Percent(own.VarianceDoubtful)} of the variance."),
        .. If(
            own.VarianceUncertain > VisibleShare,
            Notable,
            $"Removed components that may be mixed with others hold {Percent(own.VarianceUncertain)} of the variance."),
        .. If(
            own.BadChannels.Length > ManyBad * (own.Channels + own.BadChannels.Length),
            Notable,
            $"{own.BadChannels.Length} of {own.Channels + own.BadChannels.Length} channels are marked as bad."),
    ];

    private IEnumerable<Concern> Compared(Figures own)
    {
        var removed = Usual("removed", each => each.VarianceRemoved);
        var spread = Usual("spread", each => Math.Abs(each.VarianceRemoved - removed));
        var (size, seconds) = (Usual("size", each => each.Microvolts), Usual("seconds", each => each.Seconds));
        return
        [
            .. If(
                own.VarianceRemoved - removed > Math.Max(LeastGap, Deviations * spread),
                Notable,
                $"{Percent(own.VarianceRemoved)} of the variance was removed, where {Percent(removed)} is usual."),
            .. If(
                !own.Removed.ContainsKey("eye") && Usual("eyes", each => each.Removed.GetValueOrDefault("eye")) >= 1,
                Notable,
                "No eye component was removed, unlike in most sittings: blinks may remain."),
            .. If(
                own.Microvolts > AmplitudeRatio * size || own.Microvolts < size / AmplitudeRatio,
                Grave,
                $"The cleaned channels measure {Size(own.Microvolts)} µV, where {Size(size)} is usual."),
            .. If(
                own.Seconds < ShortShare * seconds,
                Slight,
                $"The fit had {Number(own.Seconds, "#,0")} s, where {Number(seconds, "#,0")} is usual."),
        ];
    }

    /// <summary>The median over the sittings that have a value, taken once.</summary>
    private double Usual(string name, Func<Figures, double?> value) =>
        medians.TryGetValue(name, out var known) ? known : medians[name] = all.Select(value).OfType<double>().Median();
}

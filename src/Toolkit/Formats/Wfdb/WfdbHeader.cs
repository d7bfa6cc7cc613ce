using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A .hea file: a line for the record, a line for each signal, and comments.</summary>
/// <param name="Rate">Frames a second.</param>
/// <param name="Frames">The length, if stated.</param>
/// <param name="Start">The time of day and the date, as written. Either may be absent.</param>
/// <param name="Signals">The signals. Those of one file follow each other.</param>
/// <param name="Comments">The lines that start with #.</param>
internal sealed record WfdbHeader(double Rate, long? Frames, string Start, WfdbSignal[] Signals, string[] Comments)
{
    private const double DefaultRate = 250;

    /// <summary>What follows the rate in its field: the rate and first value of a counter.</summary>
    public string Counter { get; init; } = "";

    public DateTime? StartTime =>
        DateTime.TryParseExact(Start, "H:m:s.FFFFFFF d/M/yyyy", CultureInfo.InvariantCulture, default, out var start)
            ? start
            : null;

    public static string StartOf(DateTime? time) =>
        time?.ToString("HH:mm:ss.FFFFFF dd/MM/yyyy", CultureInfo.InvariantCulture) ?? "";

    public static IEnumerable<string> Entries(string[] lines) =>
        lines.Select(line => line.Trim()).Where(line => line is [not '#', ..]);

    /// <summary>The record's line is: name[/segments] signals [rate[/counter] [frames [time [date]]]].</summary>
    public static WfdbHeader Parse(string name, string[] lines)
    {
        string[] entries = [.. Entries(lines)];
        var fields = (entries.FirstOrDefault() ?? "").Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (fields is not [var record, var counted, ..] || HeaderText.Integer(counted) is not (>= 0 and var count))
        {
            throw Damaged(name, "its first line does not give a record's name and its number of signals");
        }

        if (record.Contains('/') || count == 0)
        {
            throw new RecordingException(record.Contains('/')
                ? $"{name} is a multi-segment WFDB record, which cannot be read. Name its segments, with --runs."
                : $"{name} is a WFDB record with no signals. Name another.");
        }

        Limits.CheckChannels(name, count, canTranspose: false);
        var timing = fields.ElementAtOrDefault(2)?.Split('/', 2);
        var rate = timing is null ? DefaultRate : HeaderText.Number(timing[0]);
        var frames = fields.Length > 3 ? HeaderText.Integer(fields[3]) : 0;
        return !LabSignals.IsRate(rate) || frames is not >= 0 ? throw Damaged(name, "its rate or length is unusable")
            : entries.Length <= count ? throw Damaged(name, $"it counts {count} signals and has {entries.Length - 1}")
            : new(
                rate!.Value,
                frames == 0 ? null : frames,
                string.Join(' ', fields.Skip(4).Take(2)),
                [.. entries.Skip(1).Take((int)count).Select((line, index) => WfdbSignal.Parse(name, line, index))],
                [.. lines.Where(line => line.TrimStart().StartsWith('#'))])
            {
                Counter = timing is [_, var counter] ? "/" + counter : "",
            };
    }

    public static RecordingException Damaged(string name, string cause) =>
        new($"{name} is not a sound WFDB header: {cause}. Mend it, or copy it again.");

    public string Text(string record, short[] checksums) =>
        string.Concat(Signals.Zip(checksums, (signal, checksum) => signal.Line(checksum))
            .Prepend($"{record} {Signals.Length} {HeaderText.Of(Rate)}{Counter} {Frames} {Start}".TrimEnd())
            .Concat(Comments).Select(line => line + "\n"));
}

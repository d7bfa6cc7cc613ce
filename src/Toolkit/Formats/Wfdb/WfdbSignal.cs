using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A signal's line in a header. Its physical value is (sample - Baseline) / Gain.</summary>
internal sealed partial record WfdbSignal(string Name, double Gain, long Baseline, string Unit)
{
    /// <summary>What the format assumes where the gain is absent or 0, for units of millivolts.</summary>
    private const double DefaultGain = 200;

    /// <summary>A frame is held in memory, with every signal's samples in it.</summary>
    private const int MaxPerFrame = 1000;

    public string File { get; init; } = "";

    public WfdbCoding Coding { get; init; } = WfdbCoding.All[0];

    public int PerFrame { get; init; } = 1;

    /// <summary>The frames by which the signal is stored late.</summary>
    public int Skew { get; init; }

    public long Offset { get; init; }

    public long Zero { get; init; }

    /// <summary>The first sample, from which a format of differences starts.</summary>
    public long Initial { get; init; }

    /// <summary>
    /// file format[xframe][:skew][+offset] gain[(baseline)][/unit] bits zero initial checksum block name. The line may
    /// end after any field from the second on.
    /// </summary>
    public static WfdbSignal Parse(string header, string line, int index)
    {
        var fields = line.Split([' ', '\t'], 9, StringSplitOptions.RemoveEmptyEntries);
        var storage = Storage().Match(fields.ElementAtOrDefault(1) ?? "");
        var scale = Calibration().Match(fields.ElementAtOrDefault(2) ?? "0");
        RecordingException Damaged() => WfdbHeader.Damaged(header, $"the line {Mention.Quote(line)} is no signal's");
        long Number(string? text, long otherwise) =>
            string.IsNullOrEmpty(text) ? otherwise : HeaderText.Integer(text) ?? throw Damaged();

        if (!storage.Success || HeaderText.Number(scale.Groups[1].Value) is not { } gain
            || Number(storage.Groups[2].Value, 1) > MaxPerFrame)
        {
            throw Damaged();
        }

        var (format, zero) = (Number(storage.Groups[1].Value, 0), Number(fields.ElementAtOrDefault(4), 0));
        return new(
            fields.ElementAtOrDefault(8)?.Trim() ?? Channel.DefaultName(index),
            gain == 0 ? DefaultGain : gain,
            Number(scale.Groups[2].Value, zero),
            scale.Groups[3].Length > 0 ? scale.Groups[3].Value : "mV")
        {
            File = fields[0],
            Coding = Array.Find(WfdbCoding.All, coding => coding.Number == format) ?? throw new RecordingException(
                $"{header} has a signal in WFDB format {format}"
                + (format is 508 or 516 or 524 ? " (FLAC)" : format == 0 ? " (a null signal)" : "")
                + ", which cannot be read. Convert the record to format 16 with xform."),
            PerFrame = Math.Max(1, (int)Number(storage.Groups[2].Value, 1)),
            Skew = (int)Number(storage.Groups[3].Value, 0),
            Offset = Number(storage.Groups[4].Value, 0),
            Zero = zero,
            Initial = Number(fields.ElementAtOrDefault(5), zero),
        };
    }

    /// <summary>The line for a signal that starts its file and has no skew.</summary>
    public string Line(short checksum) => FormattableString.Invariant(
        $"{File} {Coding.Number}{(PerFrame > 1 ? $"x{PerFrame}" : "")} {HeaderText.Of(Gain)}({Baseline})/{Unit} ")
        + FormattableString.Invariant($"{Coding.Bits} {Zero} {Initial} {checksum} 0 {HeaderText.OneLine(Name)}");

    [GeneratedRegex(@"^([0-9]{1,9})(?:x([0-9]{1,9}))?(?::([0-9]{1,9}))?(?:\+([0-9]{1,18}))?$")]
    private static partial Regex Storage();

    [GeneratedRegex(@"^([^(/]+)(?:\(([^)]*)\))?(?:/(.*))?$")]
    private static partial Regex Calibration();
}

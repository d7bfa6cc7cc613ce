using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// The lines of a .vmrk file: type, description, position from 1, size in samples, channel, and for a new segment its
/// date. An event's label is "type/description", as in MNE.
/// </summary>
internal static class BrainVisionMarkers
{
    private const string Section = "Marker Infos";
    private const string NewSegment = "New Segment";
    private const string BadInterval = "Bad Interval";
    private const string DateFormat = "yyyyMMddHHmmssffffff";

    /// <summary>Any other label is written whole, as the description of a comment.</summary>
    private static readonly string[] Types =
    [
        "Stimulus", "Response", "Comment", "Event", "Optic", "SyncStatus", "Time 0", "DC Correction", "Scanner",
        "Toggle", NewSegment, BadInterval,
    ];

    public static RecordingEvent[] Events(string name, BrainVisionText text, double rate) =>
    [
        .. text.Values(Section).Where(value => value.Length > 0).Select(value =>
            BrainVisionText.Fields(value) is [var type, var description, var place, .. var rest]
            && HeaderText.Number(place) is { } position
                ? new RecordingEvent(
                    Math.Max(0, position - 1) / rate,
                    Math.Max(0, HeaderText.Number(rest.FirstOrDefault()) ?? 0) / rate,
                    $"{type}/{description}")
                : throw new RecordingException(
                    $"The marker {Mention.Quote(value)} of {name} has no position. Mend that line or take it out.")),
    ];

    public static DateTime? StartTime(BrainVisionText text) =>
        text.Values(Section).Select(BrainVisionText.Fields).FirstOrDefault(fields => fields[0] == NewSegment)
            is [_, _, "0" or "1", _, _, var date, ..]
        && DateTime.TryParseExact(date.Trim(), DateFormat, CultureInfo.InvariantCulture, default, out var start)
            ? start
            : null;

    public static BrainVisionText Of(Signals signals)
    {
        var rate = signals.Rate!.Value;
        string Line(RecordingEvent mark)
        {
            var (type, description) =
                mark.Label.Split('/', 2) is [var head, var tail] && Types.Contains(head) ? (head, tail)
                : (mark.IsBad ? BadInterval : mark.IsBoundary ? NewSegment : "Comment", mark.Label);
            var row = mark.IsBoundary ? Recording.RowAt(mark.Onset, rate) : Math.Round(mark.Onset * rate);
            var size = mark.IsBoundary ? 1 : Math.Round((mark.Onset + mark.Duration) * rate) - Math.Max(0, row);
            return FormattableString.Invariant(
                $"{type},{BrainVisionText.Escape(description)},{Math.Max(0, row) + 1:F0},{Math.Max(0, size):F0},0");
        }

        // The first marker of a file opens its first segment.
        var opening = $"{NewSegment},,1,1,0";
        var date = signals.StartTime is { } start ? "," + start.ToString(DateFormat, CultureInfo.InvariantCulture) : "";
        var markers = signals.Events.Select(Line).Where(line => line != opening).Prepend(opening + date);
        return new(
        [
            "Brain Vision Data Exchange Marker File, Version 1.0", "", $"[{BrainVisionText.Common}]", "",
            $"[{Section}]", .. markers.Select((line, index) => $"Mk{index + 1}={line}"),
        ]);
    }
}

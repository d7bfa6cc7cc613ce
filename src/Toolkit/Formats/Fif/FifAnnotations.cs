namespace WaveletIca.Toolkit.Formats;

/// <summary>MNE's annotations: onsets, ends and labels. Times count from sample 0, stored or not.</summary>
internal static class FifAnnotations
{
    public static RecordingEvent[] Read(FifFile file, FifInfo info, long firstSample)
    {
        if (file[FifBlockKind.Annotations] is not { } block || block[FifKey.Onsets]?.Numbers is not [_, ..] onsets)
        {
            return [];
        }

        var (ends, labels) = (block[FifKey.Ends]?.Numbers ?? [], block[FifKey.Comment]?.Names ?? []);
        if (ends.Length != onsets.Length || labels.Length != onsets.Length)
        {
            throw file.Damaged("its annotations do not each have an onset, an end and a label");
        }

        // Annotations with no date of their own, in a file that has one, count from the first stored sample.
        var own = FifInfo.DateOf(block[FifKey.Date]);
        var shift = own is null && info.Date is not null ? 0 : ((own - info.Date) ?? 0) - (firstSample / info.Rate);
        return [.. onsets.Select((onset, index) =>
            new RecordingEvent(onset + shift, Math.Max(0, ends[index] - onset), labels[index]))];
    }

    /// <summary>In doubles, since a float would move a late event by a sample.</summary>
    public static void Write(FifWriter writer, IReadOnlyList<RecordingEvent> events, FifInfo info, long firstSample)
    {
        if (events.Count == 0)
        {
            return;
        }

        var shift = firstSample / info.Rate;
        writer.Block(FifBlockKind.Annotations, () =>
        {
            writer.Numbers(FifKey.Onsets, FifType.Double, [.. events.Select(mark => mark.Onset + shift)]);
            writer.Numbers(FifKey.Ends, FifType.Double, [.. events.Select(mark => mark.Onset + mark.Duration + shift)]);
            writer.Names(FifKey.Comment, events.Select(mark => mark.Label.Length > 0 ? mark.Label : "n/a"));
            if (info.Date is { } date)
            {
                writer.Numbers(FifKey.Date, FifType.Double, FifInfo.Stamp(date));
            }
        });
    }
}

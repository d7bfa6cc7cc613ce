namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// The field event. Latencies count samples from 1, through all the epochs, and may be fractional: a cut between two
/// samples is a "boundary" halfway between them.
/// </summary>
internal static class EeglabEvents
{
    private const string Boundary = "boundary";

    public static RecordingEvent[] Read(MatValue? field, double rate) =>
        field is not MatStruct events ? [] :
        [
            .. Enumerable.Range(0, events.Length).Select(index => new RecordingEvent(
                ((events["latency", index]?.Number ?? double.NaN) - 1) / rate,
                events["duration", index]?.Number is > 0 and var samples ? samples / rate : 0,
                EeglabChannels.Label(events["type", index]) ?? "")),
        ];

    public static MatValue Of(IEnumerable<RecordingEvent> events, double rate) =>
        MatStruct.Row(["type", "latency", "duration"], events.Select(mark => (MatValue[])(mark.IsBoundary && !mark.IsBad
            ? [
                MatText.Of(Boundary),
                MatNumbers.Of(Math.Max(1, Recording.RowAt(mark.Onset, rate) + 0.5)),
                MatNumbers.Of(mark.Label == Boundary ? LabSignals.Samples(mark.Duration, rate) : 0),
            ]
            : [
                MatText.Of(mark.Label),
                MatNumbers.Of(LabSignals.Samples(mark.Onset, rate) + 1),
                MatNumbers.Of(LabSignals.Samples(mark.Duration, rate)),
            ])));
}

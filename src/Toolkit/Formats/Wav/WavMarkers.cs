using System.Globalization;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Events as a WAV file's cue points and regions, and its start time as Broadcast WAV states it.</summary>
internal static class WavMarkers
{
    private const int CueBytes = 24;
    private const int LongestLabel = 1 << 12;
    private const int BroadcastBytes = 602;
    private const int OriginationOffset = 320;
    private const string OriginationFormat = "yyyy-MM-ddHH:mm:ss";

    public static DateTime? ReadStart(ByteSource source, List<WavChunk> chunks) =>
        chunks.Find(chunk => chunk is { Name: "bext", Bytes: >= BroadcastBytes }) is { Name: not null } found
        && Encoding.Latin1.GetString(
            source.Peek(found.Offset + OriginationOffset, OriginationFormat.Length)) is var text
        && DateTime.TryParseExact(
            string.Concat(text.Where(char.IsAsciiDigit)), "yyyyMMddHHmmss", CultureInfo.InvariantCulture, 0,
            out var start)
            ? start
            : null;

    public static RecordingEvent[] ReadEvents(ByteSource source, List<WavChunk> chunks, double rate, bool bigEndian)
    {
        long Word(long offset) => WavChunk.Number(source.Peek(offset, 4), bigEndian);

        // A list of associated data gives a cue point, by its number, a label and a length.
        var notes = chunks.Where(chunk => chunk.Name == "LIST" && source.Peek(chunk.Offset, 4).SequenceEqual("adtl"u8))
            .SelectMany(list => WavChunk.Within(source, list.Offset + 4, list.Offset + list.Bytes, bigEndian))
            .Take(2 * Limits.WavCues).Where(note => note.Bytes >= 4).ToLookup(note => (note.Name, Word(note.Offset)));
        string Label(WavChunk note) =>
            EdfText.Read(
                Encoding.Latin1.GetString(source.Peek(note.Offset + 4, (int)Math.Min(note.Bytes - 4, LongestLabel))));

        var cues = chunks.Find(chunk => chunk is { Name: "cue ", Bytes: >= 4 });
        var count = cues.Name is null ? 0 : Math.Min(Word(cues.Offset), (cues.Bytes - 4) / CueBytes);
        return [.. from index in Enumerable.Range(0, (int)Math.Min(count, Limits.WavCues))
                   let at = cues.Offset + 4 + (index * CueBytes)
                   let id = Word(at)
                   select new RecordingEvent(
                       Word(at + 20) / rate,
                       notes[("ltxt", id)].Where(note => note.Bytes >= 8).Select(note => Word(note.Offset + 4) / rate)
                           .FirstOrDefault(),
                       notes[("labl", id)].Select(Label).FirstOrDefault($"cue {id}"))];
    }

    /// <summary>
    /// The chunks that follow the sound of a new file. There are none if it has no events and no start.
    /// </summary>
    public static byte[] Write(Signals signals, Work work)
    {
        var rate = signals.Rate!.Value;
        var events = signals.Events.Where(mark => mark.Onset * rate is > -0.5 and < uint.MaxValue).Take(Limits.WavCues)
            .ToArray();
        if (events.Length < signals.Events.Count)
        {
            work.Note($"A WAV file has no place for {signals.Events.Count - events.Length} of the events: left out.");
        }

        static byte[] Word(double value) =>
            [.. Enumerable.Range(0, 4).Select(i => (byte)((uint)Math.Round(value) >> (8 * i)))];
        static byte[] Chunk(ReadOnlySpan<byte> name, byte[] contents) =>
            [.. name, .. Word(contents.Length), .. contents, .. new byte[contents.Length & 1]];
        byte[] Cue(RecordingEvent mark, int index) =>
            [.. Word(index + 1), .. Word(mark.Onset * rate), .. "data"u8, .. new byte[8], .. Word(mark.Onset * rate)];
        byte[] Notes(RecordingEvent mark, int index) =>
        [
            .. Chunk("labl"u8, [.. Word(index + 1), .. Encoding.UTF8.GetBytes(mark.Label), 0]),
            .. mark.Duration > 0
                ? Chunk("ltxt"u8, [.. Word(index + 1), .. Word(mark.Duration * rate), .. "rgn "u8, .. new byte[8]])
                : [],
        ];

        var broadcast = new byte[BroadcastBytes];
        Encoding.ASCII.GetBytes(signals.StartTime?.ToString(OriginationFormat, CultureInfo.InvariantCulture) ?? "")
            .CopyTo(broadcast, OriginationOffset);
        return
        [
            .. signals.StartTime is null ? [] : Chunk("bext"u8, broadcast),
            .. events.Length == 0 ? [] : Chunk("cue "u8, [.. Word(events.Length), .. events.SelectMany(Cue)]),
            .. events.Length == 0 ? [] : Chunk("LIST"u8, [.. "adtl"u8, .. events.SelectMany(Notes)]),
        ];
    }
}

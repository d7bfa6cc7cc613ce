using System.Buffers.Binary;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// WAV audio in a RIFF, RIFX or RF64 container: integer, float, A-law or mu-law, plain or extensible.
/// </summary>
internal sealed class WavRecording : Recording
{
    /// <summary>
    /// Chunks that sum up the samples, and would be wrong for new ones: peaks, an envelope, a checksum.
    /// </summary>
    private static readonly string[] Summaries = ["PEAK", "levl", "MD5 "];

    /// <summary>Chunks of tags, which can name people.</summary>
    private static readonly string[] Tags = ["bext", "iXML", "axml", "id3 ", "ID3 ", "_PMX", "cart"];

    private readonly ByteSource source;
    private readonly bool bigEndian;
    private readonly SampleType type;
    private readonly List<WavChunk> chunks = [];
    private readonly WavChunk data;
    private readonly LazyMatrix all;
    private bool isUnfilled;

    public WavRecording(string name, ByteSource source, ReadOptions options)
        : base(name, RecordingFormat.Wav, options)
    {
        this.source = source;
        var head = Encoding.Latin1.GetString(source.Peek(0, 12));
        if (head.Length < 12 || head[..4] is not ("RIFF" or "RIFX" or "RF64" or "BW64") || head[8..] != "WAVE")
        {
            throw Damaged(
                head.Length < 12 ? "it is truncated inside its header" : "it does not start as a WAV file does");
        }

        bigEndian = head[3] == 'X';
        (var format, data) = FindChunks();
        var (width, rate, frameBytes) = ((int)Number(format, 2, 2), Number(format, 4, 4), (int)Number(format, 12, 2));
        type = ParseType(format, width, frameBytes);
        Limits.CheckChannels(name, width, canTranspose: false);
        if (rate == 0 || data.Bytes < frameBytes)
        {
            throw rate == 0
                ? Damaged("its sampling rate is 0")
                : new RecordingException($"{name} has a header and no sound.");
        }

        all = type.Read(source, data.Offset, data.Bytes / frameBytes, width);
        Channels = [.. Enumerable.Range(0, width)
            .Select(index => new Channel(Channel.DefaultName(index), ChannelKind.Signal, all.Count, rate))];
        RefuseOverrides();
        (StartTime, Events) =
            (WavMarkers.ReadStart(source, chunks), WavMarkers.ReadEvents(source, chunks, rate, bigEndian));
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);

    /// <summary>Keeps the file's encoding and every other chunk, unless that encoding would clip.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format == RecordingFormat.Wav)
        {
            if (type.Kind == SampleKind.Float || ColumnSummary.Of(values, to.Work).All(type.Holds))
            {
                WriteAround(to.Create(), all.Replace(channels, values), to.Work);
                return;
            }

            to.Work.Note(
                "The result would clip or distort in the input's encoding, so it is written as 32-bit float.");
        }

        base.WriteChanged(to, channels, values);
    }

    /// <summary>Sizes that programs leave where they cannot go back: about the greatest, signed or not.</summary>
    private static bool IsPlaceholder(long size) => size is (>= 0x7FFE0000 and <= 0x80000100) or >= 0xFFFF0000;

    private static void WriteZeros(Stream stream, long count)
    {
        for (var zeros = new byte[1 << 12]; count > 0; count -= zeros.Length)
        {
            stream.Write(zeros, 0, (int)Math.Min(count, zeros.Length));
        }
    }

    /// <summary>Copies the file around new sound, and fills in its sizes. A chunk that goes becomes padding.</summary>
    private void WriteAround(Stream stream, LazyMatrix rows, Work work)
    {
        byte[] Size(long size) =>
            [.. Enumerable.Range(0, 4)
                .Select(i => (byte)(Math.Min(size, uint.MaxValue) >> (8 * (bigEndian ? 3 - i : i))))];

        List<(long Offset, long Bytes, Action Write)> parts =
            [(data.Offset, all.Count * all.Width * type.Bytes, () => type.Write(stream, rows, work))];
        var isSame = new Lazy<bool>(() => HasSamples(rows, work));
        foreach (var chunk in chunks.Where(chunk =>
            (Summaries.Contains(chunk.Name) && !isSame.Value) || (Options.Anonymise && HoldsTags(chunk))))
        {
            parts.Add((chunk.Offset - WavChunk.HeaderBytes, 4, () => stream.Write("JUNK"u8)));
            parts.Add((chunk.Offset, chunk.Bytes, () => WriteZeros(stream, chunk.Bytes)));
        }

        if (isUnfilled && !chunks.Exists(chunk => chunk.Name == "ds64"))
        {
            parts.Add((4, 4, () => stream.Write(Size(source.Length - WavChunk.HeaderBytes))));
            parts.Add((data.Offset - 4, 4, () => stream.Write(Size(data.Bytes))));
        }

        var done = 0L;
        foreach (var (offset, bytes, write) in parts.OrderBy(part => (part.Offset, part.Bytes)))
        {
            source.CopyTo(stream, done, offset - done, work);
            write();
            done = offset + bytes;
        }

        source.CopyTo(stream, done, source.Length - done, work);
    }

    private bool HoldsTags(WavChunk chunk) =>
        Tags.Contains(chunk.Name) || (chunk.Name == "LIST" && source.Peek(chunk.Offset, 4).SequenceEqual("INFO"u8));

    private bool HasSamples(LazyMatrix rows, Work work) =>
        work.MapBlocks(rows, "Comparing", (start, block) =>
        {
            using var stored = all.Rent(start, block.Length / all.Width);
            return block.SequenceEqual(stored.Span);
        }).All(isSame => isSame);

    private (byte[] Format, WavChunk Data) FindChunks()
    {
        byte[]? format = null;
        long? longSize = null;
        WavChunk? sound = null;
        var offset = 12L;
        for (; format is null || sound is null; offset = chunks[^1].End)
        {
            if (WavChunk.At(source, offset, bigEndian) is not { } chunk || chunks.Count == Limits.WavChunks)
            {
                throw Damaged(chunks.Count < Limits.WavChunks
                    ? $"it is truncated before its {(format is null ? "format" : "sound")}"
                    : $"it has over {Limits.WavChunks} chunks");
            }

            var start = source.Peek(chunk.Offset, (int)Math.Min(chunk.Bytes, 40));
            switch (chunk.Name)
            {
                case "ds64" when start.Length >= 16:
                    longSize = (long)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(start.AsSpan(8)), long.MaxValue);
                    break;
                case "fmt ":
                    format = start;
                    break;
                case "data":
                    sound = chunk = chunk with { Bytes = DataBytes(chunk, longSize) };
                    break;
            }

            chunks.Add(chunk);
        }

        chunks.AddRange(WavChunk.Within(source, offset, source.Length, bigEndian).Take(Limits.WavChunks));
        return format.Length >= 16 ? (format, sound.Value) : throw Damaged("its format is cut short");
    }

    private long DataBytes(WavChunk chunk, long? longSize)
    {
        // A program that writes to a pipe, or crashes, never goes back to fill in the sizes.
        var (whole, available) = (Number(source.Peek(4, 4), 0, 4), source.Length - chunk.Offset);
        var size = chunk.Bytes == uint.MaxValue ? longSize ?? chunk.Bytes : chunk.Bytes;
        var isWholeFile = whole + WavChunk.HeaderBytes == source.Length;
        isUnfilled = size == 0
            ? whole + WavChunk.HeaderBytes <= chunk.Offset || (IsPlaceholder(whole) && !isWholeFile)
            : longSize is null && IsPlaceholder(size) && (size > available || !isWholeFile);
        if (isUnfilled)
        {
            NoteList.Add($"{Name} does not state its length, so it is read to its end.");
            return available;
        }

        return size <= available ? size : throw new RecordingException(
            $"{Name} is truncated: its header claims {size} bytes of sound, and {available} follow. "
            + "Copy or export the file again.");
    }

    private SampleType ParseType(byte[] format, int width, int frameBytes)
    {
        const int Extensible = 0xFFFE;
        var tag = Number(format, 0, 2);
        tag = tag == Extensible && format.Length >= 28 ? Number(format, 24, 4) : tag;
        if (tag is not (1 or 3 or 6 or 7))
        {
            throw new RecordingException($"{Name} is compressed (WAV format {tag}). Convert it to PCM or float.");
        }

        var bits = Number(format, 14, 2);
        var bytes = width > 0 && frameBytes % width == 0 && bits <= 8 * (frameBytes / width) ? frameBytes / width : 0;
        return (tag, bytes) switch
        {
            (1, >= 1 and <= 8) => SampleType.Pcm(bytes, bigEndian),
            (3, 4 or 8) => new(SampleKind.Float, bytes, bigEndian),
            (6 or 7, 1) => new(tag == 6 ? SampleKind.ALaw : SampleKind.MuLaw, 1, Scale: 1.0 / 32768),
            _ => throw Damaged($"{width} channels of {bits} bits do not make a frame of {frameBytes} bytes"),
        };
    }

    private long Number(byte[] bytes, int offset, int length) =>
        WavChunk.Number(bytes.AsSpan(offset, length), bigEndian);

    private RecordingException Damaged(string cause) =>
        new($"{Name} is not a sound WAV file: {cause}. Export it again.");
}

using System.Buffers.Binary;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// WAV audio in a RIFF, RIFX or RF64 container: integer, float, A-law or mu-law, plain or extensible.
/// </summary>
internal sealed class WavRecording : Recording
{
    private readonly ByteSource source;
    private readonly bool bigEndian;
    private readonly SampleType type;
    private readonly long dataOffset;
    private readonly LazyMatrix all;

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
        (var format, dataOffset, var dataBytes) = FindChunks();
        var (width, rate, frameBytes) = ((int)Number(format, 2, 2), Number(format, 4, 4), (int)Number(format, 12, 2));
        type = ParseType(format, width, frameBytes);
        Limits.CheckChannels(name, width, canTranspose: false);
        if (rate == 0 || dataBytes < frameBytes)
        {
            throw rate == 0
                ? Damaged("its sampling rate is 0")
                : new RecordingException($"{name} has a header and no sound.");
        }

        all = type.Read(source, dataOffset, dataBytes / frameBytes, width);
        Channels = [.. Enumerable.Range(0, width)
            .Select(index => new Channel(Channel.DefaultName(index), ChannelKind.Signal, all.Count, rate))];
        RefuseOverrides();
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);

    /// <summary>Keeps the file's encoding and every other chunk, unless that encoding would clip.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format == RecordingFormat.Wav)
        {
            if (type.Kind == SampleKind.Float || ColumnSummary.Of(values, to.Work).All(type.Holds))
            {
                var stream = to.Create();
                var end = dataOffset + (all.Count * all.Width * type.Bytes);
                source.CopyTo(stream, 0, dataOffset, to.Work);
                type.Write(stream, all.Replace(channels, values), to.Work);
                source.CopyTo(stream, end, source.Length - end, to.Work);
                return;
            }

            to.Work.Note(
                "The result would clip or distort in the input's encoding, so it is written as 32-bit float.");
        }

        base.WriteChanged(to, channels, values);
    }

    private (byte[] Format, long DataOffset, long DataBytes) FindChunks()
    {
        byte[]? format = null;
        long? longSize = null;
        (long Offset, long Bytes)? data = null;
        var offset = 12L;
        for (var chunks = 0; format is null || data is null; chunks++)
        {
            var chunk = source.Peek(offset, 8 + 40);
            if (chunk.Length < 8 || chunks == Limits.WavChunks)
            {
                throw Damaged(chunk.Length < 8
                    ? $"it is truncated before its {(format is null ? "format" : "sound")}"
                    : $"it has over {Limits.WavChunks} chunks");
            }

            var size = Number(chunk, 4, 4);
            switch (Encoding.Latin1.GetString(chunk, 0, 4))
            {
                case "ds64" when chunk.Length >= 24:
                    longSize = (long)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(chunk.AsSpan(16)), long.MaxValue);
                    break;
                case "fmt ":
                    format = chunk[8..(int)Math.Min(chunk.Length, 8 + size)];
                    break;
                case "data":
                    size = DataBytes(size, longSize, source.Length - offset - 8);
                    data = (offset + 8, size);
                    break;
            }

            offset += 8 + size + (size & 1);
        }

        return format.Length >= 16
            ? (format, data.Value.Offset, data.Value.Bytes)
            : throw Damaged("its format is cut short");
    }

    private long DataBytes(long stated, long? longSize, long available)
    {
        // A program that writes to a pipe, or crashes, never goes back to fill in the sizes.
        var whole = Number(source.Peek(4, 4), 0, 4);
        var unfilled = stated switch
        {
            0 => whole + 8 <= source.Length - available,
            uint.MaxValue => whole == uint.MaxValue,
            _ => stated == 0x7FFFF000 && stated > available,
        };
        if (longSize is null && unfilled)
        {
            NoteList.Add($"{Name} does not state its length, so it is read to its end.");
            return available;
        }

        var size = stated == uint.MaxValue ? longSize ?? stated : stated;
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

    private long Number(byte[] bytes, int offset, int length)
    {
        var value = 0L;
        for (var i = 0; i < length; i++)
        {
            value = (value << 8) | bytes[offset + (bigEndian ? i : length - 1 - i)];
        }

        return value;
    }

    private RecordingException Damaged(string cause) =>
        new($"{Name} is not a sound WAV file: {cause}. Export it again.");
}

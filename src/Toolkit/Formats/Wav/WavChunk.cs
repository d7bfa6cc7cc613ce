using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A part of a RIFF file.</summary>
/// <param name="Name">Its four characters.</param>
/// <param name="Offset">Where its contents start.</param>
/// <param name="Bytes">Their length, without the byte that makes it even.</param>
internal readonly record struct WavChunk(string Name, long Offset, long Bytes)
{
    public const int HeaderBytes = 8;

    public long End => Offset + Bytes + (Bytes & 1);

    /// <summary>An unsigned number of up to four bytes.</summary>
    public static long Number(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        var value = 0L;
        for (var i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[bigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    /// <summary>The chunk that starts at an offset, as its header has it. Null if there is no room for one.</summary>
    public static WavChunk? At(ByteSource source, long offset, bool bigEndian) =>
        source.Peek(offset, HeaderBytes) is { Length: HeaderBytes } head
            ? new(Encoding.Latin1.GetString(head, 0, 4), offset + HeaderBytes, Number(head.AsSpan(4), bigEndian))
            : null;

    /// <summary>The chunks in a range, as far as they lie whole inside it.</summary>
    public static IEnumerable<WavChunk> Within(ByteSource source, long offset, long end, bool bigEndian)
    {
        for (; At(source, offset, bigEndian) is { } chunk && chunk.Offset + chunk.Bytes <= end; offset = chunk.End)
        {
            yield return chunk;
        }
    }
}

namespace WaveletIca.Toolkit.IO;

/// <summary>
/// What the compressed parts of a file hold, laid end to end so that it can be read in any order. All but the start
/// lies in a temporary file. Any thread may add to it.
/// </summary>
internal sealed class Unpacked : ByteSource
{
    /// <summary>Enough for most headers, so that a small file needs no temporary one.</summary>
    public const long MemoryBytes = 2 << 20;

    /// <summary>Well past any real recording, and short of filling a disk.</summary>
    public const long MaxBytes = 64L << 30;

    /// <summary>Deflate cannot shrink anything further.</summary>
    public const int MaxRatio = 1032;

    private readonly string name;
    private readonly Spool spool = new(MemoryBytes);
    private readonly BufferedSource buffered;

    public Unpacked(string name) => (this.name, buffered) = (name, new(this));

    public override long Length => spool.Length;

    /// <summary>Held while parts are added that must follow each other.</summary>
    public Lock Gate { get; } = new();

    /// <summary>Unpacks the compressed stream that starts at an offset, and says where its contents are.</summary>
    public (ByteSource Source, long Offset, long Length) Add(
        ByteSource source, long offset, Func<Stream, Stream> unpack, long limit, Work work)
    {
        var (packed, start) = (source.AsStream(), Length);
        packed.Position = offset;
        using var stream = unpack(packed);
        using var buffer = new Rented<byte>(1 << 16);
        try
        {
            while (stream.Read(buffer.Span) is > 0 and var count)
            {
                work.Advance("Unpacking", packed.Position, source.Length);
                CheckSize(Length - start + count, limit);
                Append(buffer.Span[..count]);
            }
        }
        catch (Exception failure) when (failure is InvalidDataException || failure.GetType().Name == "ZLibException")
        {
            throw new RecordingException($"{name} has compressed data that is damaged. Copy or save the file again.");
        }

        return (buffered, start, Length - start);
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        lock (Gate)
        {
            CheckSize(Length + bytes.Length, MaxBytes);
            spool.Append(bytes);
        }
    }

    public override void Read(long offset, Span<byte> bytes)
    {
        lock (Gate)
        {
            spool.Read(offset, bytes);
        }
    }

    public override void Dispose() => spool.Dispose();

    private void CheckSize(long bytes, long limit)
    {
        if (bytes > limit)
        {
            throw new RecordingException(
                $"{name} unpacks to more than {limit >> 30} GiB, which is the limit. Save it without compression.");
        }
    }
}

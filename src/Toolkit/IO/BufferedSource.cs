namespace WaveletIca.Toolkit.IO;

/// <summary>Serves small reads from a window, for files made of many small tags. It does not own its source.</summary>
internal sealed class BufferedSource(ByteSource source) : ByteSource
{
    private const int WindowBytes = 1 << 12;

    /// <summary>A longer read is of samples, and would only push the tags out of the window.</summary>
    private const int SmallBytes = 1 << 7;

    private readonly Lock gate = new();
    private readonly byte[] window = new byte[WindowBytes];
    private long start;
    private int filled;

    public override long Length => source.Length;

    public override void Read(long offset, Span<byte> bytes)
    {
        if (bytes.Length is 0 or > SmallBytes)
        {
            source.Read(offset, bytes);
            return;
        }

        lock (gate)
        {
            if (offset < start || offset + bytes.Length > start + filled)
            {
                (start, filled) = (offset, 0);
                var count = (int)Math.Min(WindowBytes, Length - offset);
                source.Read(offset, window.AsSpan(0, count));
                filled = count;
            }

            window.AsSpan((int)(offset - start), bytes.Length).CopyTo(bytes);
        }
    }

    public override void Dispose()
    {
    }
}

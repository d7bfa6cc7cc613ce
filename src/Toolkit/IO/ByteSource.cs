namespace WaveletIca.Toolkit.IO;

/// <summary>Bytes that can be read at any offset, from any thread.</summary>
internal abstract class ByteSource : IDisposable
{
    public abstract long Length { get; }

    /// <summary>Opens a file. Standard input ("-") and pipes are spooled, so that they can be read again.</summary>
    public static ByteSource Open(string path, Work work)
    {
        if (path == "-")
        {
            return Spool.Of(Console.OpenStandardInput(), work);
        }

        if (Directory.Exists(path))
        {
            throw new RecordingException($"{path} is a folder. Name the file, or files, inside it.");
        }

        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"There is no file {path}.", path);
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        return stream.CanSeek ? new FileSource(stream) : Spool.Of(stream, work);
    }

    /// <summary>Fills the whole span, which must lie inside the source.</summary>
    public abstract void Read(long offset, Span<byte> bytes);

    /// <summary>Up to <paramref name="count"/> bytes: fewer where the source ends first.</summary>
    public byte[] Peek(long offset, int count)
    {
        var bytes = new byte[Math.Clamp(Length - offset, 0, count)];
        Read(offset, bytes);
        return bytes;
    }

    public void CopyTo(Stream target, long offset, long count, Work work)
    {
        foreach (var (start, length) in work.Ranges(count, 1 << 16, "Copying"))
        {
            target.Write(Peek(offset + start, length));
        }
    }

    public Stream AsStream() => new View(this);

    public abstract void Dispose();

    private sealed class FileSource(FileStream file) : ByteSource
    {
        private readonly Microsoft.Win32.SafeHandles.SafeFileHandle handle = file.SafeFileHandle;

        public override long Length { get; } = file.Length;

        public override void Read(long offset, Span<byte> bytes)
        {
            for (int done = 0, count; done < bytes.Length; done += count)
            {
                count = RandomAccess.Read(handle, bytes[done..], offset + done);
                if (count == 0)
                {
                    throw new RecordingException($"{file.Name} became shorter while it was being read.");
                }
            }
        }

        public override void Dispose() => file.Dispose();
    }

    private sealed class View(ByteSource source) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => source.Length;

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            count = Position < 0 ? 0 : (int)Math.Clamp(Length - Position, 0, count);
            source.Read(Position, buffer.AsSpan(offset, count));
            Position += count;
            return count;
        }

        public override long Seek(long offset, SeekOrigin origin) =>
            Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.End ? Length : Position);

        public override void Flush()
        {
        }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}

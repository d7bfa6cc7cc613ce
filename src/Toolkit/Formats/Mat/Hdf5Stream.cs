using System.Runtime.CompilerServices;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// The file as PureHDF sees it. The library follows whatever addresses it finds, so the reads are where a loop of
/// them, or an address past the end, is stopped.
/// </summary>
internal sealed class Hdf5Stream(MatFile file, ByteSource source) : Stream
{
    /// <summary>One job reads the file's structure a few times over at most. A loop reads it for ever.</summary>
    private const int PassesAllowed = 64;

    /// <summary>What a read is charged beyond its bytes, so that a loop of small ones ends as soon.</summary>
    private const int ReadBytes = 32;

    /// <summary>PureHDF reads all the names of a group again for each of them. This allows for thousands.</summary>
    private const int ListingBytes = 1 << 27;

    private long allowance;
    private int jobs;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => source.Length;

    public override long Position { get; set; }

    /// <summary>Runs a job of the library, whose failures are of every type and all mean a damaged file.</summary>
    public T Guard<T>(Func<T> job)
    {
        allowance = jobs++ == 0 ? (PassesAllowed * Length) + ListingBytes : allowance;
        try
        {
            return job();
        }
        catch (Exception failure) when (failure is not (RecordingException or OperationCanceledException))
        {
            throw file.Damaged($"its HDF5 cannot be read ({Mention.Printable(failure.Message.TrimEnd('.'), 120)})");
        }
        finally
        {
            jobs--;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Position < 0 || Position > Length - buffer.Length)
        {
            throw file.Damaged("it is truncated, or points past its end");
        }

        if ((allowance -= buffer.Length + ReadBytes) < 0)
        {
            throw file.Damaged("its parts point at each other in a loop");
        }

        source.Read(Position, buffer);
        Position += buffer.Length;
        return buffer.Length;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.End ? Length : Position);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace WaveletIca.Toolkit.IO;

/// <summary>Working storage: in memory up to a budget, and in a temporary file beyond it. One thread writes.</summary>
internal sealed class Spool(long budget) : ByteSource
{
    private const int PageBytes = 1 << 20;

    private readonly List<byte[]> pages = [];
    private readonly long memoryBytes = budget / PageBytes * PageBytes;
    private SafeFileHandle? file;
    private long length;

    public Spool()
        : this(MemoryBudget)
    {
    }

    /// <summary>An eighth of the memory that the process may use, and at most 1 GiB.</summary>
    public static long MemoryBudget { get; } = Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8);

    public override long Length => length;

    /// <summary>Reads a stream to its end and closes it. Cancellation works even while a pipe is silent.</summary>
    public static Spool Of(Stream stream, Work work)
    {
        var (spool, buffer) = (new Spool(), new byte[1 << 16]);
        int ReadMore() => Task.Run(() => stream.Read(buffer)).WaitAsync(work.Cancellation).GetAwaiter().GetResult();

        try
        {
            while (ReadMore() is > 0 and var count)
            {
                spool.Write(spool.Length, buffer.AsSpan(0, count));
            }
        }
        catch
        {
            spool.Dispose();
            throw;
        }

        stream.Dispose();
        return spool;
    }

    /// <summary>The contents so far, read as rows of doubles.</summary>
    public LazyMatrix AsRows(int width) =>
        new(width, length / sizeof(double) / width, (start, rows) =>
            Read(start * width * sizeof(double), MemoryMarshal.AsBytes(rows)));

    /// <summary>Copies rows into this empty spool, so that they are made only once.</summary>
    public LazyMatrix Hold(LazyMatrix rows, Work work)
    {
        foreach (var block in rows.Until(work).ReadBlocks())
        {
            Append(block.Span);
        }

        return AsRows(rows.Width);
    }

    public void Append(ReadOnlySpan<byte> bytes) => Write(length, bytes);

    public void Append(ReadOnlySpan<double> values) => Write(length, MemoryMarshal.AsBytes(values));

    /// <summary>Writes over the contents from the given value on.</summary>
    public void Replace(long index, ReadOnlySpan<double> values) =>
        Write(index * sizeof(double), MemoryMarshal.AsBytes(values));

    public override void Read(long offset, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int count;
            if (offset < memoryBytes)
            {
                var page = pages[(int)(offset / PageBytes)].AsSpan((int)(offset % PageBytes));
                count = Math.Min(page.Length, bytes.Length);
                page[..count].CopyTo(bytes);
            }
            else if ((count = RandomAccess.Read(file!, bytes, offset - memoryBytes)) == 0)
            {
                throw new EndOfStreamException("A temporary file ended early.");
            }

            offset += count;
            bytes = bytes[count..];
        }
    }

    public override void Dispose()
    {
        file?.Dispose();
        pages.Clear();
    }

    private static SafeFileHandle CreateFile()
    {
        var path = Path.GetTempFileName();
        var windows = OperatingSystem.IsWindows();
        var handle = File.OpenHandle(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, windows ? FileOptions.DeleteOnClose : 0);
        if (!windows)
        {
            // Without a name, the file goes with the process, however that ends.
            File.Delete(path);
        }

        return handle;
    }

    private void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        length = Math.Max(length, offset + bytes.Length);
        while (!bytes.IsEmpty && offset < memoryBytes)
        {
            if (offset / PageBytes == pages.Count)
            {
                pages.Add(GC.AllocateUninitializedArray<byte>(PageBytes));
            }

            var page = pages[(int)(offset / PageBytes)].AsSpan((int)(offset % PageBytes));
            var count = Math.Min(page.Length, bytes.Length);
            bytes[..count].CopyTo(page);
            offset += count;
            bytes = bytes[count..];
        }

        try
        {
            if (!bytes.IsEmpty)
            {
                RandomAccess.Write(file ??= CreateFile(), bytes, offset - memoryBytes);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RecordingException(
                $"This recording needs temporary space in {Path.GetTempPath()}, and writing there failed. "
                + $"Set TMPDIR (TMP on Windows) to a folder with room. {failure.Message}");
        }
    }
}

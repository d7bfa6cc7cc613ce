using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// The bytes of a dataset, unpacked when they are first read. That goes tile by tile over the first two dimensions,
/// each tile a whole number of the file's chunks, so that memory stays small and no chunk is unpacked twice.
/// </summary>
internal sealed class Hdf5Numbers : ByteSource
{
    /// <summary>Larger arrays would go to the heap of large objects, which is seldom collected.</summary>
    private const long TileBytes = 1 << 16;

    /// <summary>MATLAB's chunks are of 64 kB.</summary>
    private const long MaxChunkBytes = 1 << 28;

    private readonly MatFile file;
    private readonly IH5Dataset dataset;
    private readonly SampleType type;
    private readonly Lazy<long> start;

    /// <summary>The dataset as a grid, the size of a tile of it, and the bytes at one place.</summary>
    private readonly long rows, columns, tileRows, tileColumns, placeBytes;

    public Hdf5Numbers(MatFile file, Hdf5Stream stream, IH5Dataset dataset, SampleType type)
    {
        (this.file, this.dataset, this.type) = (file, dataset, type);
        long[] sizes = [.. dataset.Space.Dimensions.Select(size => (long)size), 1, 1];
        long[] chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked
            ? [.. dataset.Layout.Chunks.Select(size => (long)size), 1]
            : [1, 1];
        (rows, columns, placeBytes) = (sizes[0], sizes[1], MatValue.CountOf(sizes[2..]) * type.Bytes);
        var leastBytes = MatValue.CountOf([Math.Min(rows, chunk[0]), Math.Min(columns, chunk[1]), placeBytes]);
        if (chunk.Min() < 1 || Math.Max(leastBytes, MatValue.CountOf([.. chunk, type.Bytes])) > MaxChunkBytes)
        {
            throw file.Damaged($"an array is stored in chunks of nothing, or of more than {MaxChunkBytes >> 20} MiB");
        }

        tileColumns = Math.Min(columns, Math.Max(1, TileBytes / leastBytes) * chunk[1]);
        tileRows = Math.Min(rows, Math.Max(1, TileBytes / (chunk[0] * tileColumns * placeBytes)) * chunk[0]);
        start = new(() => Unpack(stream));
    }

    public override long Length => rows * columns * placeBytes;

    public override void Read(long offset, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var (row, inRow) = Math.DivRem(offset, columns * placeBytes);
            var (top, left) = (row / tileRows * tileRows, inRow / placeBytes / tileColumns * tileColumns);
            var (height, width) = (Math.Min(tileRows, rows - top), Math.Min(tileColumns, columns - left));
            var inTile = ((row - top) * width * placeBytes) + inRow - (left * placeBytes);
            var run = width == columns ? (height * width * placeBytes) - inTile : ((left + width) * placeBytes) - inRow;
            var count = (int)Math.Min(bytes.Length, run);
            file.Unpacked.Read(
                start.Value + (((top * columns) + (left * height)) * placeBytes) + inTile, bytes[..count]);
            offset += count;
            bytes = bytes[count..];
        }
    }

    public override void Dispose()
    {
    }

    private long Unpack(Hdf5Stream stream)
    {
        lock (file.Unpacked.Gate)
        {
            var first = file.Unpacked.Length;
            for (long top = 0; top < rows; top += tileRows)
            {
                for (long left = 0; left < columns; left += tileColumns)
                {
                    file.Work.Cancellation.ThrowIfCancellationRequested();
                    file.Unpacked.Append(stream.Guard(() => ReadTile(top, left)));
                }
            }

            return first;
        }
    }

    private byte[] ReadTile(long top, long left)
    {
        var sizes = dataset.Space.Dimensions;
        ulong[] Each(long row, long column, Func<ulong, ulong> other) =>
            [.. sizes.Select((size, axis) => axis == 0 ? (ulong)row : axis == 1 ? (ulong)column : other(size))];

        var tile = (tileRows, tileColumns) == (rows, columns) ? null : new HyperslabSelection(
            sizes.Length,
            Each(top, left, _ => 0),
            Each(Math.Min(tileRows, rows - top), Math.Min(tileColumns, columns - left), size => size));
        byte[] As<T>()
            where T : struct => MemoryMarshal.AsBytes(dataset.Read<T[]>(tile).AsSpan()).ToArray();

        return type.Bytes switch { 1 => As<byte>(), 2 => As<ushort>(), 4 => As<uint>(), _ => As<ulong>() };
    }
}

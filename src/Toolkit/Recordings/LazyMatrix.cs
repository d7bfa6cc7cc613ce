using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WaveletIca.Toolkit.Recordings;

/// <summary>
/// A matrix of any length whose rows are made on demand, in any order and from any thread. NaN marks a gap.
/// Files, spools, sources and cleaned channels all take this form, which is what lets every job stream.
/// </summary>
/// <param name="width">The number of values in a row.</param>
/// <param name="count">The number of rows.</param>
/// <param name="read">Fills a span with whole rows, from the given row on.</param>
internal sealed class LazyMatrix(int width, long count, Action<long, Span<double>> read) : IRowSource
{
    public int Width => width;

    public long Count => count;

    /// <summary>How many rows make a block that stays in the cache.</summary>
    public int BlockRows => Math.Max(1, (1 << 15) / Math.Max(1, width));

    int IRowSource.ChannelCount => width;

    public static LazyMatrix Of(double[,] values) =>
        new(values.GetLength(1), values.GetLength(0), (start, rows) =>
            Entries(values).Slice((int)start * values.GetLength(1), rows.Length).CopyTo(rows));

    /// <summary>An array's values, row after row.</summary>
    public static Span<double> Entries(double[,] values) =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(values)), values.Length);

    /// <summary>The parts side by side, as far as the shortest goes.</summary>
    public static LazyMatrix Join(params LazyMatrix[] parts)
    {
        var total = parts.Sum(part => part.Width);
        return parts.Length == 1 ? parts[0] : new(total, parts.Min(part => part.Count), (start, rows) =>
        {
            var (length, offset) = (rows.Length / total, 0);
            foreach (var part in parts)
            {
                using var block = part.Rent(start, length);
                for (var row = 0; row < length; row++)
                {
                    block.Span.Slice(row * part.Width, part.Width).CopyTo(rows[((row * total) + offset)..]);
                }

                offset += part.Width;
            }
        });
    }

    /// <summary>Parts of one width, one below another.</summary>
    public static LazyMatrix Stack(params LazyMatrix[] parts) =>
        parts.Length == 1 ? parts[0] : new(parts[0].Width, parts.Sum(part => part.Count), (start, rows) =>
        {
            foreach (var part in parts)
            {
                var length = (int)Math.Clamp(part.Count - start, 0, rows.Length / part.Width) * part.Width;
                if (length > 0)
                {
                    part.Read(start, rows[..length]);
                }

                start = Math.Max(0, start - part.Count);
                rows = rows[length..];
            }
        });

    public void Read(long start, Span<double> rows) => read(start, rows);

    public Rented<double> Rent(long start, int length)
    {
        var block = new Rented<double>(length * width);
        read(start, block.Span);
        return block;
    }

    public IEnumerable<ReadOnlyMemory<double>> ReadBlocks()
    {
        for (long start = 0; start < count; start += BlockRows)
        {
            using var block = Rent(start, (int)Math.Min(BlockRows, count - start));
            yield return block.Memory;
        }
    }

    /// <summary>Rows of another width, each block computed from the same rows of this matrix.</summary>
    public LazyMatrix Map(int resultWidth, Action<Span<double>, Span<double>> map) =>
        new(resultWidth, count, (start, rows) =>
        {
            var length = rows.Length / resultWidth;
            for (var done = 0; done < length; done += BlockRows)
            {
                var part = Math.Min(BlockRows, length - done);
                using var block = Rent(start + done, part);
                map(block.Span, rows.Slice(done * resultWidth, part * resultWidth));
            }
        });

    public LazyMatrix Columns(int[] columns) =>
        columns.SequenceEqual(Enumerable.Range(0, width)) ? this : Map(columns.Length, (all, chosen) =>
        {
            for (int from = 0, to = 0; from < all.Length; from += width)
            {
                foreach (var column in columns)
                {
                    chosen[to++] = all[from + column];
                }
            }
        });

    /// <summary>Each column times its factor.</summary>
    public LazyMatrix Scaled(double[] factors) =>
        Array.TrueForAll(factors, factor => factor == 1) ? this : new(width, count, (start, rows) =>
        {
            read(start, rows);
            for (var first = 0; first < rows.Length; first += width)
            {
                for (var column = 0; column < width; column++)
                {
                    rows[first + column] *= factors[column];
                }
            }
        });

    /// <summary>This matrix with some columns taken from another.</summary>
    public LazyMatrix Replace(int[] columns, LazyMatrix values) =>
        Join(this, values).Columns([.. Enumerable.Range(0, width)
            .Select(column => Array.IndexOf(columns, column) is >= 0 and var index ? width + index : column)]);

    /// <summary>The same rows, whose reading reports progress and stops when the work is cancelled.</summary>
    public LazyMatrix Until(Work work) =>
        new(width, count, (start, rows) =>
        {
            work.Advance("Reading", start, count);
            read(start, rows);
        });

    public LazyMatrix Take(long length) => new(width, length, read);

    public double[,] ToArray()
    {
        if (count * width > Array.MaxLength)
        {
            throw new RecordingException($"{count} rows of {width} channels are too many to hold in one array.");
        }

        var values = new double[count, width];
        for (var start = 0; start < count; start += BlockRows)
        {
            var length = (int)Math.Min(BlockRows, count - start);
            read(start, Entries(values).Slice(start * width, length * width));
        }

        return values;
    }
}

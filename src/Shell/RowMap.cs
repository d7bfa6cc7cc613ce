using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WaveletIca;

/// <summary>A map from rows to rows that is defined on double[,], applied in batches to rows of any form.</summary>
internal sealed class RowMap(int channels, int width, Func<double[,], double[,]> map)
{
    /// <summary>How many values are converted at a time: enough to share among threads, and little to hold.</summary>
    private const int BatchValues = 1 << 18;

    private int BatchRows => Math.Max(1, BatchValues / channels);

    public float[,] Of(float[,] samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        RequireWidth(samples.GetLength(1));
        var result = new float[samples.GetLength(0), width];
        Apply<float>(Entries(samples), Entries(result));
        return result;
    }

    public T[] Of<T>(ReadOnlySpan<T> samples)
        where T : INumberBase<T>
    {
        var result = samples.Length % channels == 0
            ? new T[samples.Length / channels * width]
            : throw new IcaException(
                IcaError.WrongShape, $"{samples.Length} values are not whole rows of the model's {channels} channels.");
        Apply<T>(samples, result);
        return result;
    }

    public T[][] Of<T>(T[][] samples)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(samples);
        Array.ForEach(samples, row => RequireWidth(row?.Length ?? 0));
        return [.. samples.Chunk(BatchRows).SelectMany(batch =>
        {
            var flat = new T[batch.Length * channels];
            for (var row = 0; row < batch.Length; row++)
            {
                batch[row].CopyTo(flat, row * channels);
            }

            return Of<T>(flat.AsSpan()).Chunk(width);
        })];
    }

    public IRowSource Of(IRowSource samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        RequireWidth(samples.ChannelCount);
        return new Mapped(this, samples, width);
    }

    private static Span<T> Entries<T>(T[,] values) =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(values)), values.Length);

    private static void Convert<TFrom, TTo>(ReadOnlySpan<TFrom> from, Span<TTo> to)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = TTo.CreateTruncating(from[i]);
        }
    }

    private void Apply<T>(ReadOnlySpan<T> samples, Span<T> result)
        where T : INumberBase<T>
    {
        var count = samples.Length / channels;
        for (var start = 0; start < count; start += BatchRows)
        {
            var batch = new double[Math.Min(BatchRows, count - start), channels];
            Convert<T, double>(samples.Slice(start * channels, batch.Length), Entries(batch));
            Convert<double, T>(Entries(map(batch)), result[(start * width)..]);
        }
    }

    private void RequireWidth(int found)
    {
        if (found != channels)
        {
            throw new IcaException(
                IcaError.WrongShape,
                $"A row has {found} values, but the model has {channels} channels. Give one value for each.");
        }
    }

    private sealed class Mapped(RowMap map, IRowSource samples, int width) : IRowSource
    {
        public int ChannelCount => width;

        public IEnumerable<ReadOnlyMemory<double>> ReadBlocks() =>
            samples.ReadBlocks().Select(block => new ReadOnlyMemory<double>(map.Of(block.Span)));
    }
}

using System.Runtime.InteropServices;
using WaveletIca.Core;

namespace WaveletIca;

/// <summary>Presents a caller's data to the core as rows, without copying it.</summary>
internal static class RowReaders
{
    public static Rows Of(double[,] samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        return RowsModule.ofMatrix(samples);
    }

    public static Rows Of(float[,] samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        return RowsModule.resident(samples.GetLength(1), samples.GetLength(0), (first, target) =>
            Lines.widen(MemoryMarshal.CreateReadOnlySpan(ref samples[first, 0], target.Length), target));
    }

    public static Rows Of(double[][] samples) => Jagged(samples, (row, target) => row.CopyTo(target));

    public static Rows Of(float[][] samples) => Jagged(samples, (row, target) => Lines.widen(row, target));

    /// <summary>The caller keeps the memory pinned while the rows are in use.</summary>
    public static unsafe Rows Of(double* values, int length, int channels) =>
        RowsModule.viewing(channels, RowCount(length, channels), (first, count) =>
            new ReadOnlySpan<double>(values + (first * channels), count));

    /// <summary>The caller keeps the memory pinned while the rows are in use.</summary>
    public static unsafe Rows Of(float* values, int length, int channels) =>
        RowsModule.resident(channels, RowCount(length, channels), (first, target) =>
            Lines.widen(new ReadOnlySpan<float>(values + (first * channels), target.Length), target));

    public static Rows Of(IRowSource source, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        return RowsModule.streamed(cancellation, source.ChannelCount, Blocks());

        // An iterator, so that each pass calls ReadBlocks again.
        IEnumerable<ReadOnlyMemory<double>> Blocks()
        {
            foreach (var block in source.ReadBlocks())
            {
                yield return block;
            }
        }
    }

    private static int RowCount(int length, int channelCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channelCount, 1);
        return length % channelCount == 0
            ? length / channelCount
            : throw new IcaException(
                IcaError.WrongShape, $"{length} values are not whole rows of {channelCount}. Check the channel count.");
    }

    private static Rows Jagged<T>(T[][] samples, Action<ReadOnlySpan<T>, Span<double>> copy)
    {
        ArgumentNullException.ThrowIfNull(samples);
        if (samples.Length == 0)
        {
            throw new IcaException(IcaError.TooFewRows, "The data has no rows. Give one row for each sample.");
        }

        var channels = samples[0]?.Length ?? 0;
        var ragged = Array.FindIndex(samples, row => row?.Length != channels);
        if (ragged >= 0)
        {
            var found = samples[ragged] is { } row ? $"has {row.Length} values, but row 0 has {channels}" : "is null";
            throw new IcaException(IcaError.WrongShape, $"Row {ragged} {found}. Give every row one value for each channel.");
        }

        return RowsModule.resident(channels, samples.Length, (first, target) =>
        {
            for (var i = 0; i < target.Length / channels; i++)
            {
                copy(samples[first + i], target.Slice(i * channels, channels));
            }
        });
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using WaveletIca.Core;

namespace WaveletIca.Native;

/// <summary>wavelet_ica_samples: a caller's matrix, in any order and either precision.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct Samples
{
    private readonly void* values;
    private readonly long valueBytes;
    private readonly long rows;
    private readonly long channels;
    private readonly long rowStep;
    private readonly long channelStep;

    /// <summary>The core counts rows in 32 bits, and rounds the count up to whole blocks.</summary>
    private const long MostRows = 2_100_000_000;

    /// <summary>Channels are gathered for this many rows at a time, so that those rows stay in the cache.</summary>
    private const int GatheredRows = 64;

    /// <summary>Reads the values where they lie.</summary>
    public Rows AsRows()
    {
        if (rows is < 0 or > MostRows || channels is < 0 or > int.MaxValue)
        {
            throw new ArgumentException(
                $"The data has {rows} rows of {channels} channels. A fit takes from 0 to 2.1 billion rows.");
        }

        if (values is null && rows * channels > 0)
        {
            throw new ArgumentException("The values are NULL. Give the address of the first.");
        }

        var (width, height) = ((int)channels, (int)rows);
        return (valueBytes, channelStep == 1 && rowStep == channels) switch
        {
            (sizeof(double), true) => RowsModule.viewing(width, height, Run<double>),
            (sizeof(float), true) => RowsModule.resident(width, height, Widen),
            (sizeof(double), false) => RowsModule.resident(width, height, Gather<double>),
            (sizeof(float), false) => RowsModule.resident(width, height, Gather<float>),
            _ => throw new ArgumentException($"value_bytes is {valueBytes}. Give 4 for float or 8 for double."),
        };
    }

    private void Widen(int first, Span<double> target) => Lines.widen(Run<float>(first, target.Length), target);

    private ReadOnlySpan<T> Run<T>(int first, int length)
        where T : unmanaged => new((T*)values + (first * rowStep), length);

    private void Gather<T>(int first, Span<double> target)
        where T : unmanaged, INumberBase<T>
    {
        var (width, down, across) = (channels, rowStep, channelStep);
        var count = target.Length / width;
        fixed (double* corner = target)
        {
            for (long row = 0; row < count; row += GatheredRows)
            {
                var height = Math.Min(GatheredRows, count - row);
                for (long channel = 0; channel < width; channel++)
                {
                    var from = (T*)values + ((first + row) * down) + (channel * across);
                    var to = corner + (row * width) + channel;
                    for (long i = 0; i < height; i++, from += down, to += width)
                    {
                        *to = double.CreateTruncating(*from);
                    }
                }
            }
        }
    }
}

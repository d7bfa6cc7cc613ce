namespace WaveletIca.Toolkit.Report;

/// <summary>
/// From each of some equal stretches of a stream, the row whose sources are largest. Unlike an envelope these are whole
/// rows, so the page can take components out of them.
/// </summary>
/// <param name="columns">The columns to keep, among the channels followed by the sources.</param>
/// <param name="rowCount">The rows of the stream.</param>
/// <param name="count">The stretches, at most one for each row.</param>
internal sealed class Outline(int[] columns, long rowCount, int count)
{
    private readonly double[] sizes = [.. Enumerable.Repeat(-1.0, count)];
    private long position;

    /// <summary>The number of each kept row.</summary>
    public long[] Rows { get; } = [.. Enumerable.Range(0, count).Select(i => i * rowCount / count)];

    /// <summary>Each column at those rows. A stretch of gaps has NaN.</summary>
    public double[][] Values { get; } = [.. columns.Select(_ => Enumerable.Repeat(double.NaN, count).ToArray())];

    public void Add(ReadOnlySpan<double> channels, ReadOnlySpan<double> sources, int rows)
    {
        var (width, components) = (channels.Length / rows, sources.Length / rows);
        for (var row = 0; row < rows; row++, position++)
        {
            var (stretch, size) = ((int)(position * count / rowCount), 0.0);
            foreach (var source in sources.Slice(row * components, components))
            {
                size += source * source;
            }

            if (size > sizes[stretch])
            {
                (sizes[stretch], Rows[stretch]) = (size, position);
                for (var i = 0; i < columns.Length; i++)
                {
                    Values[i][stretch] = columns[i] < width
                        ? channels[(row * width) + columns[i]]
                        : sources[(row * components) + columns[i] - width];
                }
            }
        }
    }
}

namespace WaveletIca;

/// <summary>Rows that can be read more than once, for recordings that do not fit in memory.</summary>
public interface IRowSource
{
    /// <summary>The number of values in each row.</summary>
    int ChannelCount { get; }

    /// <summary>Reads all the rows from the start. Every call must give the same rows in the same order.</summary>
    /// <returns>
    /// Blocks of whole rows, one row after another. Blocks may have any size, which does not change a result, and a
    /// block's memory may be reused once the next one is asked for.
    /// </returns>
    IEnumerable<ReadOnlyMemory<double>> ReadBlocks();
}

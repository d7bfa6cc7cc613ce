using WaveletIca.Toolkit.Commands;

namespace WaveletIca.Toolkit.Research;

/// <summary>The recording that a research command works on, and the channels chosen from it.</summary>
internal sealed record ResearchInput(string[] Paths, ReadOptions Options, string? Channels, string? ExcludeChannels)
{
    /// <summary>Reads at least two channels that vary. Constant ones are left out with a note.</summary>
    public NamedColumns Read(CommandContext context)
    {
        var table = context.ReadTable(Paths, Options, Channels, ExcludeChannels);
        var (rows, columns) = (table.Values.GetLength(0), table.Names.Length);
        if (rows < 2)
        {
            throw new RecordingException(
                $"{Paths[0]} has {Wording.Count(rows, "row")} of numbers, but at least 2 are needed. "
                + "If each row is a channel, add --transpose.");
        }

        int[] kept = [.. Enumerable.Range(0, columns)
            .Where(k => Enumerable.Range(1, rows - 1).Any(i => table.Values[i, k] != table.Values[0, k]))];
        if (kept.Length < columns)
        {
            context.Tell([$"Left out {Mention.Names(table.Names.Where((_, k) => !kept.Contains(k)))}: constant."]);
        }

        if (kept.Length < 2)
        {
            throw new RecordingException(
                $"{Paths[0]} gives {Wording.Count(kept.Length, "varying channel")}, but at least 2 are needed.");
        }

        if (kept.Length > rows)
        {
            context.Tell(
                [$"There are {kept.Length} channels but {rows} rows. If each row is a channel, add --transpose."]);
        }

        return kept.Length == columns ? table : Select(table, kept);
    }

    private static NamedColumns Select(NamedColumns table, int[] columns)
    {
        var values = new double[table.Values.GetLength(0), columns.Length];
        for (var i = 0; i < values.GetLength(0); i++)
        {
            for (var k = 0; k < columns.Length; k++)
            {
                values[i, k] = table.Values[i, columns[k]];
            }
        }

        return new NamedColumns([.. columns.Select(k => table.Names[k])], values, table.Rate);
    }
}

namespace WaveletIca.Toolkit.Commands;

/// <summary>Lists a recording's channels as they are read.</summary>
internal static class InfoCommand
{
    public static void Run(CommandContext context, string[] inputs, ReadOptions reading, bool json)
    {
        var (format, entries, notes) = context.WithWork(quiet: false, threads: null, work =>
        {
            using var recording = Recording.Open(inputs, reading, work);
            return (JsonWriting.Word(recording.Format), Measure(recording, work), work.Notes);
        });
        context.Tell(notes);
        if (json)
        {
            WriteJson(context, format, entries);
        }
        else
        {
            WriteTable(context.Out, entries);
        }
    }

    private static Entry[] Measure(Recording recording, Work work)
    {
        Entry[] entries = [.. recording.Channels.Select((channel, index) => new Entry(index + 1, channel, null))];
        foreach (var group in entries.Where(entry => entry.Channel.HasNumbers)
            .GroupBy(entry => entry.Channel.SampleCount))
        {
            int[] channels = [.. group.Select(entry => entry.Number - 1)];
            foreach (var (index, values) in channels.Zip(ColumnSummary.Of(recording.ReadRows(channels), work)))
            {
                entries[index] = entries[index] with { Values = values };
                if (values.FirstGap is { } row && entries[index].Channel.Kind == ChannelKind.Signal)
                {
                    work.Note(recording.DescribeWord(index) ?? recording.DescribeGap(index, row));
                }
            }
        }

        return entries;
    }

    private static void WriteJson(CommandContext context, string format, Entry[] entries) =>
        context.WriteJson(writer =>
        {
            writer.WriteString("format", format);
            writer.WriteObjects("channels", entries, entry =>
            {
                writer.WriteString("name", entry.Channel.Name);
                writer.WriteString("kind", JsonWriting.Word(entry.Channel.Kind));
                writer.WriteString("unit", entry.Channel.Unit);
                writer.WriteNumber("samples", entry.Channel.SampleCount);
                writer.WriteOptional("rate", entry.Channel.Rate);
                writer.WriteOptional("mean", entry.Finite?.Mean);
                writer.WriteOptional("minimum", entry.Finite?.Minimum);
                writer.WriteOptional("maximum", entry.Finite?.Maximum);
                writer.WriteOptional("missing", entry.Missing);
            });
        });

    private static void WriteTable(TextWriter output, Entry[] entries)
    {
        static string Figure(double? value) => value is { } number ? Mention.Figure(number) : "";

        string[][] rows =
        [
            ["#", "Name", "Kind", "Unit", "Samples", "Hz", "Mean", "Minimum", "Maximum", "Missing"],
            .. entries.Select(entry => (string[])
            [
                $"{entry.Number}", Mention.Printable(entry.Channel.Name), JsonWriting.Word(entry.Channel.Kind),
                Mention.Printable(entry.Channel.Unit), $"{entry.Channel.SampleCount}", Figure(entry.Channel.Rate),
                Figure(entry.Finite?.Mean), Figure(entry.Finite?.Minimum), Figure(entry.Finite?.Maximum),
                $"{entry.Missing}",
            ]),
        ];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (var row in rows)
        {
            var cells = row.Select((cell, i) => i is 1 or 2 or 3 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    private sealed record Entry(int Number, Channel Channel, ColumnSummary? Values)
    {
        public ColumnSummary? Finite => Values is { Count: > 0 } ? Values : null;

        public long? Missing => Channel.SampleCount - Values?.Count;
    }
}

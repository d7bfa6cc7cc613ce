using System.Globalization;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Lists a recording's channels as they are read, and what else its file knows.</summary>
internal static class InfoCommand
{
    public static void Run(CommandContext context, string[] inputs, ReadOptions reading, bool json)
    {
        var (described, entries, notes) = context.WithWork(quiet: false, threads: null, work =>
        {
            using var recording = Recording.Open(inputs, reading, work);
            return (recording, Measure(recording, work), work.Notes);
        });
        context.Tell(notes);
        if (json)
        {
            WriteJson(context, described, entries);
        }
        else
        {
            WriteTable(context.Out, entries);
            WriteFacts(context.Out, described);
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

    private static void WriteJson(CommandContext context, Recording recording, Entry[] entries) =>
        context.WriteJson(writer =>
        {
            writer.WriteString("format", JsonWriting.Word(recording.Format));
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
                writer.WriteString("sensor", JsonWriting.Word(entry.Channel.Sensor));
                writer.WriteBoolean("bad", entry.Channel.IsBad);
                if (entry.Channel.Position is var (x, y, z))
                {
                    writer.WriteNumbers("position", [x, y, z]);
                }
                else
                {
                    writer.WriteNull("position");
                }
            });
            writer.WriteString("startTime", recording.StartTime is { } start ? Written(start) : null);
            writer.WriteOptional("lineFrequency", recording.LineFrequency);
            writer.WriteArray("segmentStarts", recording.SegmentStarts, writer.WriteNumberValue);
            writer.WriteObjects("events", recording.Events, mark =>
            {
                writer.WriteNumber("onset", mark.Onset);
                writer.WriteNumber("duration", mark.Duration);
                writer.WriteString("label", mark.Label);
                writer.WriteBoolean("bad", mark.IsBad);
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
                $"{entry.Number}", Mention.Printable(entry.Channel.Name), KindOf(entry.Channel),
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

    /// <summary>"signal", "signal, EOG" or "signal, EEG, bad".</summary>
    private static string KindOf(Channel channel) =>
        JsonWriting.Word(channel.Kind)
        + (channel.Sensor == SensorType.Unknown ? "" : $", {Mention.Sensor(channel.Sensor)}")
        + (channel.IsBad ? ", bad" : "");

    private static string Written(DateTime time) =>
        time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFK", CultureInfo.InvariantCulture);

    /// <summary>A line for each thing that the file knows.</summary>
    private static void WriteFacts(TextWriter output, Recording recording)
    {
        var placed = recording.Channels.Count(channel => channel.Position is not null);
        var (segments, spans) = (recording.SegmentStarts.Count + 1, recording.BadSpans);
        string[] labels = [.. recording.Events.CountBy(mark => mark.Label).OrderByDescending(pair => pair.Value)
            .Select(pair => $"{Wording.Number(pair.Value)} {Mention.Quote(pair.Key)}")];
        string[] times = [.. spans.Select(span => $"{Mention.Figure(span.Start)}-{Mention.Figure(span.End)}")];
        string?[] facts =
        [
            recording.StartTime is { } start ? $"Start: {Written(start).Replace('T', ' ')}" : null,
            recording.LineFrequency is { } hertz ? $"Mains: {Mention.Figure(hertz)} Hz" : null,
            placed > 0 ? $"Positions: {placed} of {Wording.Count(recording.Channels.Count, "channel")}" : null,
            segments > 1 ? $"Segments: {Wording.Number(segments)}" : null,
            labels.Length > 0 ? $"Events: {Wording.List(labels)}" : null,
            times.Length > 0 ? $"Bad spans, in seconds: {Wording.List(times)}" : null,
        ];
        foreach (var (index, fact) in facts.OfType<string>().Index())
        {
            output.WriteLine(index == 0 ? output.NewLine + fact : fact);
        }
    }

    private sealed record Entry(int Number, Channel Channel, ColumnSummary? Values)
    {
        public ColumnSummary? Finite => Values is { Count: > 0 } ? Values : null;

        public long? Missing => Channel.SampleCount - Values?.Count;
    }
}

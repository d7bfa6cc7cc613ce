namespace WaveletIca.Toolkit.Recordings;

/// <summary>Several files side by side, their channels named after the files.</summary>
internal sealed class JoinedRecording : Recording
{
    private readonly Recording[] parts;
    private readonly (Recording Part, int Channel)[] origins;

    public JoinedRecording(Recording[] parts)
        : base("the input", parts[0].Format, parts[0].Options)
    {
        this.parts = parts;
        Inputs = [.. parts.SelectMany(part => part.Inputs)];
        origins = [.. parts.SelectMany(part => SignalsOf(part).Select(channel => (part, channel)))];
        Limits.CheckChannels(Name, origins.Length, canTranspose: false);
        var channels = origins.Select(origin => origin.Part.Channels[origin.Channel]).ToArray();
        var other = Array.FindIndex(channels, channel => channel.Rate != channels[0].Rate);
        if (other >= 0)
        {
            throw new RecordingException(
                $"{parts[0].Name} has {RateOf(channels[0])} and {origins[other].Part.Name} has "
                + $"{RateOf(channels[other])}. "
                + "Resample the files to one rate.");
        }

        var length = channels.Min(channel => channel.SampleCount);
        NoteList.AddRange(parts.SelectMany(part => part.Notes));
        if (channels.Any(channel => channel.SampleCount != length))
        {
            NoteList.Add($"The files differ in length: only the first {length} samples of each are used.");
        }

        Channels = [.. channels.Select((channel, index) =>
            new Channel(channel) { Name = NameOf(index), SampleCount = length })];
        StartTime = parts[0].StartTime;
        Events = [.. parts.SelectMany(part => part.Events).Distinct()];
        Breaks = [.. origins.SelectMany(origin => origin.Part.SegmentStartsOf(origin.Part.Channels[origin.Channel]))];
    }

    internal override LazyMatrix ReadRows(int[] channels) =>
        LazyMatrix.Join([.. channels.Select(index => origins[index].Part.ReadRows([origins[index].Channel]))])
            .Take(Channels[0].SampleCount);

    internal override string? DescribeWord(int channel) => origins[channel].Part.DescribeWord(origins[channel].Channel);

    internal override string DescribeGap(int channel, long row) =>
        origins[channel].Part.DescribeGap(origins[channel].Channel, row);

    private protected override void Close() => Array.ForEach(parts, part => part.Dispose());

    private static string RateOf(Channel channel) =>
        channel.Rate is { } rate ? $"a rate of {Mention.Figure(rate)} Hz" : "no rate";

    private static int[] SignalsOf(Recording part)
    {
        int[] signals = [.. Enumerable.Range(0, part.Channels.Count)
            .Where(i => part.Channels[i].Kind == ChannelKind.Signal)];
        return signals.Length == 1 || part.Format == RecordingFormat.Wav
            ? signals
            : throw new RecordingException(
                $"{part.Name} has {signals.Length} signals. Several inputs are taken as channels recorded together, so "
                + "each must be a WAV or hold one signal. If they follow each other in time, pass --runs.");
    }

    private string NameOf(int index)
    {
        var (part, channel) = origins[index];
        var stem = Path.GetFileNameWithoutExtension(part.Name);
        return origins.Count(origin => origin.Part == part) == 1 ? stem : $"{stem}.{channel + 1}";
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>The measurement info of a FIF file, as far as we use it.</summary>
/// <param name="Channels">The channels.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="Bad">The names of the bad channels.</param>
/// <param name="Date">The time of sample 0, in seconds since 1970.</param>
internal sealed record FifInfo(FifChannel[] Channels, double Rate, string[] Bad, double? Date)
{
    private const int DeviceFrame = 1, HeadFrame = 4;
    private const int TransformBytes = 104;

    public double? LineFrequency { get; private init; }

    /// <summary>Two frames, a rotation and a shift, and then their inverses.</summary>
    private FifTag? DeviceToHead { get; init; }

    public static FifInfo Read(FifFile file)
    {
        var info = file[FifBlockKind.Info] ?? throw file.Damaged("it has no measurement info");
        var described = info.Tags.FindAll(tag => tag.Key == FifKey.ChannelInfo);
        Limits.CheckChannels(file.Name, described.Count, canTranspose: false);
        if (described.Count == 0 || info[FifKey.ChannelCount]?.Number != described.Count)
        {
            throw file.Damaged($"it describes {described.Count} channels, and counts another number");
        }

        FifChannel[] channels = [.. described.Select(FifChannel.Read)];
        if (Array.Find(channels, channel => !double.IsFinite(channel.Scale)) is { } spoilt)
        {
            throw file.Damaged($"{Mention.Quote(spoilt.Name)} has no usable calibration");
        }

        // The list of bad channels may give short names, and in old files names without their spaces.
        var listed = (file[FifBlockKind.BadChannels]?[FifKey.ChannelNames]?.Names ?? []).ToHashSet();
        var extended = file.Blocks.FindAll(block => block.Kind == FifBlockKind.LongChannel && block.Parent == info);
        string[] names = [.. channels.Select((channel, index) =>
            extended.ElementAtOrDefault(index)?[FifKey.LongChannelName]?.Text ?? channel.Name)];
        return new(
            [.. channels.Zip(names, (channel, name) => channel with { Name = name })],
            info[FifKey.Rate]?.Number is { } rate && LabSignals.IsRate(rate)
                ? rate
                : throw file.Damaged("it has no rate"),
            [.. names.Where((name, index) => listed.Overlaps([name, channels[index].Name, name.Replace(" ", "")]))],
            DateOf(info[FifKey.Date] ?? info.Parent![FifKey.BlockId]))
        {
            LineFrequency = info[FifKey.LineFrequency]?.Number is > 0 and < 1e3 and var hertz ? hertz : null,
            DeviceToHead = file.Tags.FindLast(tag => tag is { Key: FifKey.Transform, Length: TransformBytes }
                && tag.Block.IsIn(FifBlockKind.Info)
                && (tag with { Type = FifType.Int }).Numbers is [DeviceFrame, HeadFrame, ..]),
        };
    }

    /// <summary>Seconds and microseconds, alone or at the end of an id. 0 seconds stands for no date.</summary>
    public static double? DateOf(FifTag? tag) =>
        (tag is { Type: FifType.Id } ? tag with { Type = FifType.Int } : tag)?.Numbers switch
        {
            [.., var seconds and not 0, var micro] => seconds + (micro / 1e6),
            [var seconds] => seconds,
            _ => null,
        };

    public static double[] Stamp(double date) => [Math.Floor(date), Math.Floor((date - Math.Floor(date)) * 1e6)];

    public Channel[] Describe(long samples)
    {
        var move = DeviceToHead is null ? null : (DeviceToHead with { Type = FifType.Float }).Numbers[2..];
        SensorPosition ToHead(SensorPosition place)
        {
            double Along(int axis) =>
                (move![3 * axis] * place.X) + (move[(3 * axis) + 1] * place.Y) + (move[(3 * axis) + 2] * place.Z)
                + move[9 + axis];
            return move is null || !move.All(double.IsFinite) ? place : new(Along(0), Along(1), Along(2));
        }

        var bad = Bad.ToHashSet();
        return [.. Channels.Select(channel =>
            new Channel(channel.Describe(samples, Rate, ToHead)) { IsBad = bad.Contains(channel.Name) })];
    }

    /// <summary>Names too long for their place are cut short and numbered there, and follow in full.</summary>
    public void Write(FifWriter writer) => writer.Block(FifBlockKind.Info, () =>
    {
        var hasLongNames = Channels.Any(channel => FifWriter.Encode(channel.Name).Length >= FifChannel.NameBytes);
        string Short(string name, int index) =>
            hasLongNames ? $"{string.Concat(name.Where(char.IsAsciiLetterOrDigit).Take(9))}-{index}" : name;

        if (DeviceToHead is not null)
        {
            writer.Copy(DeviceToHead);
        }

        if (Bad.Length > 0)
        {
            writer.Block(FifBlockKind.BadChannels, () => writer.Names(FifKey.ChannelNames, Bad));
        }

        if (Date is { } date)
        {
            writer.Numbers(FifKey.Date, FifType.Int, Stamp(date));
        }

        if (LineFrequency is { } hertz)
        {
            writer.Numbers(FifKey.LineFrequency, FifType.Float, hertz);
        }

        writer.Numbers(FifKey.ChannelCount, FifType.Int, Channels.Length);
        writer.Numbers(FifKey.Rate, FifType.Float, Rate);
        foreach (var (index, channel) in Channels.Index())
        {
            var name = FifWriter.Encode(Short(channel.Name, index));
            writer.Tag(
                FifKey.ChannelInfo,
                FifType.ChannelInfo,
                [.. channel.Words, .. name, .. new byte[FifChannel.NameBytes - name.Length]]);
        }

        foreach (var channel in hasLongNames ? Channels : [])
        {
            writer.Block(FifBlockKind.LongChannel, () => writer.Text(FifKey.LongChannelName, channel.Name));
        }
    });
}

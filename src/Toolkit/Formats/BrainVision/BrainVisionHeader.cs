namespace WaveletIca.Toolkit.Formats;

/// <summary>What a .vhdr file says. A sample times its channel's resolution is a value in the channel's unit.</summary>
internal sealed class BrainVisionHeader
{
    public const string Binary = "Binary Infos";
    public const string ChannelSection = "Channel Infos";
    public const string Coordinates = "Coordinates";
    public const string Microvolts = "\u00B5V";

    private const string Common = BrainVisionText.Common;

    private readonly string name;

    public BrainVisionHeader(string name, BrainVisionText text)
    {
        (this.name, Text) = (name, text);
        Choice(Common, "DataFormat", "BINARY");
        Choice(Common, "DataType", "TIMEDOMAIN");
        Choice(Binary, "ChannelOffset", "0");
        Choice(Binary, "SegmentHeaderSize", "0");
        IsVectorized = Choice(Common, "DataOrientation", "MULTIPLEXED", "VECTORIZED") == "VECTORIZED";
        var type = Choice(Binary, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64");
        Type = new(
            type[..2] switch { "IN" => SampleKind.Signed, "UI" => SampleKind.Unsigned, _ => SampleKind.Float },
            (int)HeaderText.Integer(type[^2..])! / 8,
            BigEndian: Choice(Binary, "UseBigEndianOrder", "NO", "YES") == "YES");
        Rate = 1e6 / HeaderText.Number(text[Common, "SamplingInterval"]) is var rate && LabSignals.IsRate(rate)
            ? rate!.Value
            : throw Damaged("it gives no usable SamplingInterval");
        var count = Size(Common, "NumberOfChannels") ?? throw Damaged("it gives no NumberOfChannels");
        Limits.CheckChannels(name, count, canTranspose: false);
        Channels = [.. Enumerable.Range(0, (int)count).Select(ReadChannel)];
    }

    public BrainVisionText Text { get; }

    public SampleType Type { get; }

    /// <summary>Whether each channel is stored whole before the next.</summary>
    public bool IsVectorized { get; }

    public double Rate { get; }

    public (string Name, double Resolution, string Unit, SensorPosition? Position)[] Channels { get; }

    public string DataFile => FileNamed(name, Text, "DataFile") ?? throw Damaged("it names no DataFile");

    /// <summary>"$b" stands for the header's own name.</summary>
    public static string? FileNamed(string path, BrainVisionText text, string key) =>
        text[Common, key] is { Length: > 0 } named ? named.Replace("$b", Path.GetFileNameWithoutExtension(path)) : null;

    /// <summary>A count, or null where it is absent or 0.</summary>
    public long? Size(string section, string key) =>
        Text[section, key] is not { Length: > 0 } text ? null : HeaderText.Integer(text) switch
        {
            0 => null,
            > 0 and var size => size,
            _ => throw Damaged($"its {key} is {Mention.Quote(text)}"),
        };

    /// <summary>One of the values that can be read. The first is the default.</summary>
    private string Choice(string section, string key, params string[] known) =>
        Text[section, key] is not { Length: > 0 } value ? known[0]
        : known.Contains(value.ToUpperInvariant()) ? value.ToUpperInvariant()
        : throw new RecordingException(
            $"{name} is a BrainVision header with {key}={Mention.Printable(value)}, which cannot be read. "
            + $"Export it again with {key}={string.Join(" or ", known)}.");

    private (string, double, string, SensorPosition?) ReadChannel(int index)
    {
        var key = $"Ch{index + 1}";
        var line = Text[ChannelSection, key] ?? throw Damaged($"it counts a channel {key} and does not describe it");
        string[] fields = [.. BrainVisionText.Fields(line).Select(field => field.Trim()), "", "", ""];
        var resolution = fields[2].Length == 0 ? 1 : HeaderText.Number(fields[2]);

        // A decimal comma would leave a number where the unit belongs.
        if (resolution is null or 0 || (fields[3] != "1" && HeaderText.Number(fields[3]) is not null))
        {
            throw Damaged($"{key}={Mention.Printable(line)} gives no usable resolution");
        }

        return (
            fields[0].Length > 0 ? fields[0] : Channel.DefaultName(index),
            resolution.Value,
            fields[3].Length > 0 ? fields[3] : Microvolts,
            Text[Coordinates, key]?.Split(',').Select(HeaderText.Number).ToArray() is [{ } radius, { } theta, { } phi]
                ? HeadFrame.FromSpherical(radius, theta, phi)
                : null);
    }

    private RecordingException Damaged(string cause) =>
        new($"{name} is not a sound BrainVision header: {cause}. Mend it, or export the recording again.");
}

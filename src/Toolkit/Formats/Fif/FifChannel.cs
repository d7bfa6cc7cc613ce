using System.Buffers.Binary;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// A channel as FIF describes it, in twenty words and a name: two serial numbers, kind, range, calibration, coil,
/// twelve of place and direction, unit, and a power of ten that MNE ignores, as we do.
/// </summary>
/// <param name="Words">The twenty words.</param>
/// <param name="Name">The name in full. Only 15 characters of it follow the words.</param>
internal sealed record FifChannel(byte[] Words, string Name)
{
    public const int Bytes = 96;
    public const int NameBytes = 16;

    private const int Meg = 1, Eeg = 2, Stimulus = 3, Miscellaneous = 502;
    private const int NoUnit = -1;

    /// <summary>The first kind of each sensor is the one written, with that coil.</summary>
    private static readonly (int Kind, SensorType Sensor, int Coil)[] Kinds =
    [
        (Eeg, SensorType.Eeg, 1), (Meg, SensorType.Magnetometer, 2000), (Meg, SensorType.Gradiometer, 3012),
        (301, SensorType.MegReference, 2000), (202, SensorType.Eog, 0), (402, SensorType.Ecg, 0),
        (302, SensorType.Emg, 0), (602, SensorType.Respiration, 0), (802, SensorType.Intracranial, 1),
        (803, SensorType.Intracranial, 1), (902, SensorType.Intracranial, 1), (Stimulus, SensorType.Unknown, 0),
        (Miscellaneous, SensorType.Miscellaneous, 0),

        // Magnetocardiography and near-infrared channels are signals of their own.
        (201, SensorType.Unknown, 0), (1100, SensorType.Unknown, 0),
    ];

    private static readonly (int Code, string Unit)[] UnitCodes =
    [
        (107, "V"), (112, "T"), (201, "T/m"), (1, "m"), (3, "s"), (4, "A"), (6, "mol"), (101, "Hz"), (103, "Pa"),
        (109, "ohm"), (114, "\u00B0C"), (117, "V/m\u00B2"),
    ];

    /// <summary>What a stored number is multiplied by.</summary>
    public double Scale => Float(3) * Float(4);

    public string Unit => Array.Find(UnitCodes, unit => unit.Code == Int(18)).Unit ?? "";

    private bool IsMeg => Sensor is SensorType.Magnetometer or SensorType.Gradiometer or SensorType.MegReference;

    private SensorType Sensor =>
        Int(2) == Meg && Unit == "T/m" ? SensorType.Gradiometer
        : Array.FindIndex(Kinds, kind => kind.Kind == Int(2)) is >= 0 and var index ? Kinds[index].Sensor
        : SensorType.Miscellaneous;

    public static FifChannel Read(FifTag tag) =>
        tag.Length == Bytes && tag.Bytes is var bytes
            ? new(bytes[..^NameBytes], HeaderText.Decode(bytes[^NameBytes..].TakeWhile(code => code != 0).ToArray()))
            : throw tag.Block.File.Damaged($"a channel is described in {tag.Length} bytes");

    /// <summary>A channel of any format, and the factor that brings its values to the SI unit that FIF holds.</summary>
    public static (FifChannel Channel, double Factor) Of(Channel channel, int index)
    {
        var unit = Array.Find(UnitCodes, unit => LabSignals.Factor(channel, unit.Unit) is not null);
        var sensor = channel.Kind != ChannelKind.Signal ? SensorType.Miscellaneous
            : channel.Sensor != SensorType.Unknown ? channel.Sensor
            : unit.Unit == "V" ? SensorType.Eeg
            : SensorType.Miscellaneous;
        var (kind, _, coil) = channel.Kind == ChannelKind.Trigger
            ? (Stimulus, default, 0)
            : Array.Find(Kinds, kind => kind.Sensor == sensor);
        var (x, y, z) = channel.Position ?? new(double.NaN, double.NaN, double.NaN);
        double[] axes = kind == Meg ? [1, 0, 0, 0, 1, 0, 0, 0, 1] : new double[9];
        byte[] words =
        [
            .. FifWriter.Encode(FifType.Int, index + 1, index + 1, kind),
            .. FifWriter.Encode(FifType.Float, 1, 1),
            .. FifWriter.Encode(FifType.Int, coil),
            .. FifWriter.Encode(FifType.Float, [x, y, z, .. axes]),
            .. FifWriter.Encode(FifType.Int, unit.Unit is null ? NoUnit : unit.Code, 0),
        ];
        return (new(words, channel.Name), unit.Unit is null ? 1 : LabSignals.Factor(channel, unit.Unit)!.Value);
    }

    /// <summary>The same electrode in another place. MEG sensors stay where their device has them.</summary>
    public FifChannel At(SensorPosition? position) =>
        position is var (x, y, z) && !IsMeg
            ? this with { Words = [.. Words[..24], .. FifWriter.Encode(FifType.Float, x, y, z), .. Words[36..]] }
            : this;

    /// <summary>MEG sensors are placed in the device's frame, which the given move takes to the head's.</summary>
    public Channel Describe(long samples, double rate, Func<SensorPosition, SensorPosition> toHead)
    {
        var place = new SensorPosition(Float(6), Float(7), Float(8));
        return new(Name, Int(2) == Stimulus ? ChannelKind.Trigger : ChannelKind.Signal, samples, rate, Unit)
        {
            Sensor = Sensor,
            Position = !double.IsNormal(place.Radius) ? null : IsMeg ? toHead(place) : place,
        };
    }

    private int Int(int word) => BinaryPrimitives.ReadInt32BigEndian(Words.AsSpan(4 * word));

    private double Float(int word) => BinaryPrimitives.ReadSingleBigEndian(Words.AsSpan(4 * word));
}

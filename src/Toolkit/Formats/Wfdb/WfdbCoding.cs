using System.Buffers.Binary;

namespace WaveletIca.Toolkit.Formats;

/// <summary>One of WFDB's storage formats. Its most negative value marks a missing sample.</summary>
/// <param name="Number">Its number in a header.</param>
/// <param name="Bits">The bits of a sample.</param>
/// <param name="GroupSamples">How many samples are packed together.</param>
/// <param name="GroupBytes">The bytes that they take.</param>
internal sealed record WfdbCoding(int Number, int Bits, int GroupSamples, int GroupBytes)
{
    /// <summary>The format that holds each sample's difference from the one before.</summary>
    public const int Differences = 8;

    public static WfdbCoding[] All { get; } =
    [
        new(16, 16, 1, 2), new(24, 24, 1, 3), new(32, 32, 1, 4), new(Differences, 8, 1, 1), new(61, 16, 1, 2),
        new(80, 8, 1, 1), new(160, 16, 1, 2), new(212, 12, 2, 3), new(310, 10, 3, 4), new(311, 10, 3, 4),
    ];

    /// <summary>The formats that are written, the narrowest first.</summary>
    public static WfdbCoding[] Written => All[..3];

    public double Missing => -Math.ScaleB(1, Bits - 1);

    /// <summary>How a format that packs nothing stores a sample.</summary>
    public SampleType Plain => Number is 80 or 160
        ? new(SampleKind.Unsigned, GroupBytes, Zero: -Missing)
        : new(SampleKind.Signed, GroupBytes, BigEndian: Number == 61);

    /// <summary>The samples that some bytes hold. The last group may be cut short.</summary>
    public long SamplesIn(long bytes) =>
        (bytes / GroupBytes * GroupSamples) + (Number, bytes % GroupBytes) switch
        {
            (212 or 310 or 311, 2) or (310, 3) => 1,
            (311, 3) => 2,
            _ => 0,
        };

    /// <summary>Reads samples from the given one on, in the file's order. A missing one is NaN.</summary>
    public void Read(ByteSource source, long offset, long first, Span<double> values)
    {
        var (group, skip) = Math.DivRem(first, GroupSamples);
        var groups = ((int)skip + values.Length + GroupSamples - 1) / GroupSamples;
        using var bytes = new Rented<byte>(groups * GroupBytes);
        var start = offset + (group * GroupBytes);
        source.Read(start, bytes.Span[..(int)Math.Min(bytes.Span.Length, source.Length - start)]);
        if (GroupSamples == 1)
        {
            Plain.Decode(bytes.Span, values);
        }

        for (var i = 0; GroupSamples > 1 && i < values.Length; i++)
        {
            var (whole, part) = Math.DivRem((int)skip + i, GroupSamples);
            values[i] = Unpack(bytes.Span.Slice(whole * GroupBytes, GroupBytes), part) << (32 - Bits) >> (32 - Bits);
        }

        if (Number != Differences)
        {
            values.Replace(Missing, double.NaN);
        }
    }

    /// <summary>One sample of a group, in the low bits.</summary>
    private int Unpack(ReadOnlySpan<byte> group, int part)
    {
        if (Number == 212)
        {
            return part == 0 ? group[0] | (group[1] << 8) : group[2] | ((group[1] & 0xF0) << 4);
        }

        // 310 has a sample in each 16-bit half, above an unused bit, and half of the third above each of those.
        var word = BinaryPrimitives.ReadInt32LittleEndian(group);
        return Number == 311 ? word >> (10 * part)
            : part < 2 ? word >> (1 + (16 * part))
            : ((word >> 11) & 0x1F) | (word >> 27 << 5);
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>The types of the elements that a version 5 file is made of.</summary>
internal static class Mat5Element
{
    public const int Int8 = 1;
    public const int Int32 = 5;
    public const int UInt32 = 6;
    public const int Matrix = 14;
    public const int Compressed = 15;
    public const int Utf8 = 16;
    public const int Utf16 = 17;
    public const int Utf32 = 18;

    /// <summary>Bits of an array's flags, whose lowest byte is its class.</summary>
    public const int IsComplex = 0x800, IsLogical = 0x200;

    private static readonly Dictionary<int, SampleType> Numeric = new()
    {
        [Int8] = new(SampleKind.Signed, 1),
        [2] = new(SampleKind.Unsigned, 1),
        [3] = new(SampleKind.Signed, 2),
        [4] = new(SampleKind.Unsigned, 2),
        [Int32] = new(SampleKind.Signed, 4),
        [UInt32] = new(SampleKind.Unsigned, 4),
        [7] = SampleType.Float32,
        [9] = SampleType.Float64,
        [12] = new(SampleKind.Signed, 8),
        [13] = new(SampleKind.Unsigned, 8),
    };

    public static SampleType? NumbersOf(int type, bool bigEndian) =>
        Numeric.GetValueOrDefault(type) is var numbers && bigEndian && numbers is not null
            ? numbers with { BigEndian = true }
            : numbers;

    public static int Holding(SampleType type) =>
        Numeric.First(entry => (entry.Value.Kind, entry.Value.Bytes) == (type.Kind, type.Bytes)).Key;

    /// <summary>Elements start at multiples of eight bytes.</summary>
    public static long Padded(long bytes) => (bytes + 7) & ~7L;
}

using NAudio.Codecs;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A-law or mu-law: 256 codes for 16-bit values, closer together near zero.</summary>
internal sealed class Companding
{
    /// <summary>Half the distance between the two loudest codes, in either law.</summary>
    private const int LastHalfStep = 512;

    /// <summary>Mu-law's two codes for zero.</summary>
    private const byte Zero = 0xFF, NegativeZero = 0x7F;

    private readonly double[] byCode;
    private readonly double[] levels;
    private readonly byte[] codes = [.. Enumerable.Range(0, 256).Select(code => (byte)code)];

    private Companding(Converter<byte, double> expand)
    {
        byCode = Array.ConvertAll(codes, expand);
        levels = [.. byCode];
        Array.Sort(levels, codes);
    }

    public static Companding ALaw { get; } = new(code => ALawDecoder.ALawToLinearSample(code));

    /// <summary>The library reads the negative zero as -1.</summary>
    public static Companding MuLaw { get; } =
        new(code => code == NegativeZero ? -0.0 : MuLawDecoder.MuLawToLinearSample(code));

    /// <summary>The largest size that rounds to a code.</summary>
    public double Reach => levels[^1] + LastHalfStep;

    public double Expand(byte code) => byCode[code];

    /// <summary>The nearest code.</summary>
    public byte Compress(double value)
    {
        var found = Array.BinarySearch(levels, value);
        var above = Math.Clamp(found < 0 ? ~found : found, 1, levels.Length - 1);
        var nearest = value - levels[above - 1] < levels[above] - value ? above - 1 : above;
        return levels[nearest] != 0 ? codes[nearest] : value == 0 && double.IsNegative(value) ? NegativeZero : Zero;
    }
}

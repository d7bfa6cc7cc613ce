using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace WaveletIca.Toolkit.Formats;

internal enum SampleKind
{
    Signed,
    Unsigned,
    Float,
    ALaw,
    MuLaw,
}

/// <summary>How one number is stored: its value is (stored - Zero) * Scale.</summary>
internal sealed record SampleType(SampleKind Kind, int Bytes, bool BigEndian = false, double Scale = 1, double Zero = 0)
{
    public static SampleType Float32 { get; } = new(SampleKind.Float, 4);

    public static SampleType Float64 { get; } = new(SampleKind.Float, 8);

    public bool IsInteger => Kind is SampleKind.Signed or SampleKind.Unsigned;

    private Companding? Law =>
        Kind == SampleKind.ALaw ? Companding.ALaw : Kind == SampleKind.MuLaw ? Companding.MuLaw : null;

    private double Lowest => Kind == SampleKind.Signed ? -Math.ScaleB(1, (8 * Bytes) - 1) : 0;

    private double Highest => Lowest + Math.ScaleB(1, 8 * Bytes) - 1;

    /// <summary>Integer audio, scaled to [-1, 1). One byte is unsigned, as WAV has it.</summary>
    public static SampleType Pcm(int bytes, bool bigEndian = false) =>
        bytes == 1
            ? new(SampleKind.Unsigned, 1, Scale: 1.0 / 128, Zero: 128)
            : new(SampleKind.Signed, bytes, bigEndian, Scale: Math.ScaleB(1, 1 - (8 * bytes)));

    /// <summary>Whether a column can be stored with nothing worse than rounding.</summary>
    public bool Holds(ColumnSummary column) =>
        Kind == SampleKind.Float
        || (Law is { } law && column.FirstGap is null && column.Peak / Scale <= law.Reach)
        || (IsInteger && column.FirstGap is null && Stored(column.Minimum) >= Lowest
            && Stored(column.Maximum) <= Highest);

    /// <summary>Decodes every sample of <paramref name="bytes"/> into each <paramref name="stride"/>th value.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, Span<double> values, int stride = 1)
    {
        var at = 0;
        var (scale, zero) = (Scale, Zero);
        switch (Kind, Bytes, BigEndian == BitConverter.IsLittleEndian)
        {
            case (SampleKind.Float, 8, false) when stride == 1:
                MemoryMarshal.Cast<byte, double>(bytes).CopyTo(values);
                break;
            case (SampleKind.Float, 4, false):
                foreach (var sample in MemoryMarshal.Cast<byte, float>(bytes))
                {
                    values[at] = sample;
                    at += stride;
                }

                break;
            case (SampleKind.Signed, 2, false):
                foreach (var sample in MemoryMarshal.Cast<byte, short>(bytes))
                {
                    values[at] = (sample - zero) * scale;
                    at += stride;
                }

                break;
            default:
                for (var start = 0; start < bytes.Length; start += Bytes, at += stride)
                {
                    values[at] = (DecodeOne(bytes.Slice(start, Bytes)) - zero) * scale;
                }

                break;
        }
    }

    /// <summary>
    /// Fills <paramref name="bytes"/> from each <paramref name="stride"/>th value. Integers store a gap as 0.
    /// </summary>
    public void Encode(ReadOnlySpan<double> values, Span<byte> bytes, int stride = 1)
    {
        if (this == Float64 && stride == 1 && BitConverter.IsLittleEndian)
        {
            MemoryMarshal.AsBytes(values)[..bytes.Length].CopyTo(bytes);
            return;
        }

        var (lowest, highest, law) = (Lowest, Highest, Law);
        for (int start = 0, at = 0; start < bytes.Length; start += Bytes, at += stride)
        {
            var value = values[at];
            var whole = IsInteger ? Math.Clamp(Stored(double.IsFinite(value) ? value : 0), lowest, highest) : 0;
            var bits = Kind == SampleKind.Signed ? (ulong)(long)whole
                : Kind == SampleKind.Unsigned ? (ulong)whole
                : law is not null ? law.Compress(value / Scale)
                : Bytes == 8 ? BitConverter.DoubleToUInt64Bits(value)
                : Bytes == 4 ? BitConverter.SingleToUInt32Bits((float)value)
                : BitConverter.HalfToUInt16Bits((Half)value);
            for (var i = 0; i < Bytes; i++, bits >>= 8)
            {
                bytes[start + (BigEndian ? Bytes - 1 - i : i)] = (byte)bits;
            }
        }
    }

    /// <summary>A matrix stored from an offset on, row after row or column after column.</summary>
    public LazyMatrix Read(ByteSource source, long offset, long count, int width, bool byColumn = false) =>
        new(width, count, (start, rows) =>
        {
            using var bytes = new Rented<byte>(rows.Length / (byColumn ? width : 1) * Bytes);
            for (var column = 0; column < (byColumn && !rows.IsEmpty ? width : 1); column++)
            {
                source.Read(offset + ((byColumn ? (column * count) + start : start * width) * Bytes), bytes.Span);
                Decode(bytes.Span, rows[column..], byColumn ? width : 1);
            }
        });

    /// <summary>Writes a matrix row after row.</summary>
    public void Write(Stream stream, LazyMatrix rows, Work work)
    {
        foreach (var bytes in work.MapBlocks(rows, "Writing", (_, block) =>
        {
            var encoded = new Rented<byte>(block.Length * Bytes);
            Encode(block, encoded.Span);
            return encoded;
        }))
        {
            stream.Write(bytes.Span);
            bytes.Dispose();
        }
    }

    private double Stored(double value) => Math.Round((value / Scale) + Zero);

    private double DecodeOne(ReadOnlySpan<byte> sample)
    {
        var bits = 0UL;
        foreach (var part in sample)
        {
            bits = (bits << 8) | part;
        }

        var spare = 64 - (8 * Bytes);
        bits = BigEndian ? bits : BinaryPrimitives.ReverseEndianness(bits) >> spare;
        return Kind switch
        {
            SampleKind.Signed => (long)(bits << spare) >> spare,
            SampleKind.Unsigned => bits,
            SampleKind.Float when Bytes == 8 => BitConverter.UInt64BitsToDouble(bits),
            SampleKind.Float when Bytes == 4 => BitConverter.UInt32BitsToSingle((uint)bits),
            SampleKind.Float => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            _ => Law!.Expand(sample[0]),
        };
    }
}

using System.IO.Compression;
using System.Text;

namespace WaveletIca.Integration.Labs;

/// <summary>MAT-files made from the format's description, without the writer under test.</summary>
internal sealed class MatBytes(bool big = false)
{
    public const int Cell = 1, Double = 6;
    public const int UInt8Type = 2;

    public byte[] File(params byte[][] variables) =>
    [
        .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), .. big ? "\u0001\0MI"u8 : "\0\u0001IM"u8,
        .. variables.SelectMany(variable => variable),
    ];

    public byte[] Array(string name, int flags, int[] shape, params byte[] contents) =>
        Element(14, [.. Element(6, Words(flags, 0)), .. Element(5, Words(shape)),
            .. Element(1, Encoding.ASCII.GetBytes(name)), .. contents]);

    /// <summary>Whole doubles, stored in a byte each as MATLAB stores them.</summary>
    public byte[] Small(string name, int[] shape, params byte[] values) =>
        Array(name, Double, shape, Element(UInt8Type, values));

    public byte[] Element(int type, byte[] contents) =>
        [.. Words(type, contents.Length), .. contents, .. new byte[-contents.Length & 7]];

    public byte[] Compressed(byte[] variable)
    {
        var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            stream.Write(variable);
        }

        return [.. Words(15, (int)packed.Length), .. packed.ToArray()];
    }

    /// <summary>A matrix of version 4, in bytes.</summary>
    public byte[] Old(string name, int rows, int columns, params byte[] values) =>
        [.. Words(big ? 1050 : 50, rows, columns, 0, name.Length + 1), .. Encoding.ASCII.GetBytes(name), 0, .. values];

    private byte[] Words(params int[] words) =>
        [.. words.Select(BitConverter.GetBytes).SelectMany(bytes => big ? bytes.Reverse() : bytes)];
}

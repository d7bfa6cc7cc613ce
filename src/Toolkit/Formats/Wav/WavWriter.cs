using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes a new WAV file: extensible above two channels, and RF64 from 4 GiB.</summary>
internal static class WavWriter
{
    private static readonly byte[] SubformatTail = [0, 0, 0x10, 0, 0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71];

    /// <summary>Writes the sound, and after it any further chunks.</summary>
    public static void Write(
        Stream stream, LazyMatrix rows, double rate, SampleType type, Work work, ReadOnlySpan<byte> chunks = default)
    {
        var (frameBytes, wholeRate) = (rows.Width * type.Bytes, Math.Round(rate));
        if (wholeRate < 1 || wholeRate * frameBytes > uint.MaxValue || frameBytes > ushort.MaxValue)
        {
            throw new ArgumentException(
                $"A WAV file cannot hold {rows.Width} channels at {Mention.Figure(rate)} Hz. Choose another --format.");
        }

        if (wholeRate != rate)
        {
            work.Note($"A WAV file has a whole rate, so {Mention.Figure(rate)} Hz is written as {wholeRate} Hz.");
        }

        WriteHeader(stream, rows, (uint)wholeRate, type, chunks.Length);
        var hadGap = false;
        type.Write(stream, rows.Map(rows.Width, (values, audible) =>
        {
            for (var i = 0; i < values.Length; i++)
            {
                audible[i] = values[i];
                if (!double.IsFinite(values[i]))
                {
                    (audible[i], hadGap) = (0, true);
                }
            }
        }), work);
        stream.Write(chunks);
        if (hadGap)
        {
            work.Note("A WAV file cannot mark gaps, so they are written as silence.");
        }
    }

    private static void WriteHeader(Stream stream, LazyMatrix rows, uint rate, SampleType type, int laterBytes)
    {
        var (tag, frameBytes) = (type.Kind == SampleKind.Float ? 3 : 1, rows.Width * type.Bytes);
        var (extensible, dataBytes) = (rows.Width > 2, rows.Count * frameBytes);
        var formatBytes = extensible ? 40 : tag == 1 ? 16 : 18;
        var riffBytes = 4 + 8 + formatBytes + (tag == 1 ? 0 : 12) + 8 + dataBytes + laterBytes;
        var isLong = riffBytes >= uint.MaxValue;
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        void Chunk(ReadOnlySpan<byte> name, long size)
        {
            writer.Write(name);
            writer.Write((uint)size);
        }

        Chunk(isLong ? "RF64"u8 : "RIFF"u8, isLong ? uint.MaxValue : riffBytes);
        writer.Write("WAVE"u8);
        if (isLong)
        {
            Chunk("ds64"u8, 28);
            writer.Write(riffBytes + 36);
            writer.Write(dataBytes);
            writer.Write(rows.Count);
            writer.Write(0);
        }

        Chunk("fmt "u8, formatBytes);
        writer.Write((ushort)(extensible ? 0xFFFE : tag));
        writer.Write((ushort)rows.Width);
        writer.Write(rate);
        writer.Write((uint)(rate * frameBytes));
        writer.Write((ushort)frameBytes);
        writer.Write((ushort)(8 * type.Bytes));
        if (formatBytes > 16)
        {
            writer.Write((ushort)(formatBytes - 18));
        }

        if (extensible)
        {
            writer.Write((ushort)(8 * type.Bytes));
            writer.Write(0); // No channel stands for a loudspeaker.
            writer.Write(tag);
            writer.Write(SubformatTail);
        }

        if (tag != 1)
        {
            Chunk("fact"u8, 4);
            writer.Write((uint)Math.Min(rows.Count, uint.MaxValue));
        }

        Chunk("data"u8, isLong ? uint.MaxValue : dataBytes);
    }
}

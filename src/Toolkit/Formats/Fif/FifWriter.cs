using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes the tags of one FIF file in order, with no directory. A .gz file is compressed.</summary>
internal sealed class FifWriter
{
    /// <summary>Version 1.4 of the format, from no particular machine, at the time that stands for none.</summary>
    private static readonly double[] Id = [0x10004, 0, 0, 0, int.MaxValue];

    private readonly Stream stream;
    private readonly GZipStream? packed;
    private readonly Work work;

    /// <summary>Starts the file, with the id of the one that it is a copy of, if any.</summary>
    public FifWriter(Stream target, string path, Work work, FifTag? id = null)
    {
        packed = Companions.Ends(path, ".gz") ? new(target, CompressionLevel.Fastest, leaveOpen: true) : null;
        (stream, this.work) = (new BufferedStream(packed ?? target), work);
        Tag(FifKey.FileId, FifType.Id, id?.Bytes ?? Encode(FifType.Int, Id));
        Numbers(FifKey.DirectoryPointer, FifType.Int, -1);
        Numbers(FifKey.FreeList, FifType.Int, -1);
    }

    /// <summary>The bytes so far, before any compression.</summary>
    public long Length { get; private set; }

    public static byte[] Encode(FifType type, params ReadOnlySpan<double> values)
    {
        var stored = FifTag.StoredAs(type)!;
        var bytes = new byte[values.Length * stored.Bytes];
        stored.Encode(values, bytes);
        return bytes;
    }

    /// <summary>Latin-1, as the format has it, unless that cannot hold the text.</summary>
    public static byte[] Encode(string text) =>
        (text.All(c => c <= byte.MaxValue) ? Encoding.Latin1 : Encoding.UTF8).GetBytes(text);

    public void Tag(FifKey key, FifType type, ReadOnlySpan<byte> contents)
    {
        Lead(key, type, contents.Length, next: 0);
        stream.Write(contents);
    }

    public void Copy(FifTag tag)
    {
        Lead(tag.Key, tag.Type, tag.Length, next: 0);
        tag.Source.CopyTo(stream, tag.Offset, tag.Length, work);
    }

    public void Numbers(FifKey key, FifType type, params ReadOnlySpan<double> values) =>
        Tag(key, type, Encode(type, values));

    public void Text(FifKey key, string text) => Tag(key, FifType.Text, Encode(text));

    public void Names(FifKey key, IEnumerable<string> names) =>
        Text(key, string.Join(':', names.Select(name => name.Replace(":", "{COLON}"))));

    /// <summary>The values row by row, then the sizes from last to first, then how many sizes there are.</summary>
    public void Matrix(FifKey key, ReadOnlySpan<double> values, params int[] shape) =>
        Tag(key, FifType.DoubleMatrix, [
            .. Encode(FifType.Double, values),
            .. Encode(FifType.Int, [.. shape.Reverse().Select(size => (double)size), shape.Length])]);

    public void Open(FifBlockKind kind) => Numbers(FifKey.BlockStart, FifType.Int, (int)kind);

    public void Close(FifBlockKind kind) => Numbers(FifKey.BlockEnd, FifType.Int, (int)kind);

    public void Block(FifBlockKind kind, Action write)
    {
        Open(kind);
        write();
        Close(kind);
    }

    /// <summary>Opens the block that holds the info and the data.</summary>
    public void OpenMeasurement()
    {
        Open(FifBlockKind.Measurement);
        Tag(FifKey.BlockId, FifType.Id, Encode(FifType.Int, Id));
    }

    public void Finish()
    {
        Lead(FifKey.Nothing, FifType.Void, 0, next: -1);
        stream.Flush();
        packed?.Dispose();
    }

    private void Lead(FifKey key, FifType type, int length, int next)
    {
        Span<byte> lead = stackalloc byte[FifFile.TagBytes];
        ReadOnlySpan<int> words = [(int)key, (int)type, length, next];
        for (var index = 0; index < words.Length; index++)
        {
            BinaryPrimitives.WriteInt32BigEndian(lead[(4 * index)..], words[index]);
        }

        stream.Write(lead);
        Length += lead.Length + (long)length;
    }
}

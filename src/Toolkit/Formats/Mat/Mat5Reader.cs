using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Versions 5 to 7: elements, each a type, a length and contents. An array is an element that holds its flags, sizes,
/// name and values as further elements. Version 7 compresses each variable.
/// </summary>
internal sealed class Mat5Reader(MatFile file, ByteSource source, bool big)
{
    private const int TagBytes = 8;
    private const int MaxDimensions = 64;

    public static List<(string, MatValue)> Read(MatFile file, ByteSource source)
    {
        var head = source.Peek(0, MatFile.HeaderBytes);
        var big = head[126] == 'M';
        var subsystem = big
            ? BinaryPrimitives.ReadInt64BigEndian(head.AsSpan(116))
            : BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(116));
        var reader = new Mat5Reader(file, new BufferedSource(source), big);
        var variables = new List<(string, MatValue)>();
        for (long at = MatFile.HeaderBytes; at < source.Length;)
        {
            var start = at;
            var variable = reader.ReadVariable(ref at);
            if (start == subsystem)
            {
                file.Subsystem = big ? null : variable.Value;
            }
            else if (variable.Name.Length > 0)
            {
                variables.Add(variable);
            }
        }

        return variables;
    }

    private (string Name, MatValue Value) ReadVariable(ref long at)
    {
        var element = Next(ref at, source.Length);
        if (element.Type != Mat5Element.Compressed)
        {
            return ReadArray(element, 0);
        }

        // Compressed elements alone are not padded.
        at = element.End;
        var unpacked = file.Unpacked.Add(
            source, element.Start, packed => new ZLibStream(packed, CompressionMode.Decompress),
            TagBytes + (long)uint.MaxValue, file.Work);
        var (inner, position) = (new Mat5Reader(file, unpacked.Source, big), unpacked.Offset);
        return inner.ReadArray(inner.Next(ref position, unpacked.Offset + unpacked.Length), 0);
    }

    /// <summary>Up to four bytes can share the tag, whose upper half then gives their number.</summary>
    private Element Next(ref long at, long end)
    {
        if (end - at < TagBytes)
        {
            throw file.Damaged("it is truncated, or an array ends early");
        }

        var first = Word(at);
        var element = first > ushort.MaxValue
            ? new Element((int)(first & ushort.MaxValue), at + 4, first >> 16)
            : new((int)first, at + TagBytes, Word(at + 4));
        if (element.End > (first > ushort.MaxValue ? at + TagBytes : end))
        {
            throw file.Damaged(
                $"it is truncated, or a part claims more bytes ({element.Length}) than follow ({end - element.Start})");
        }

        at += Mat5Element.Padded(element.End - at);
        return element;
    }

    private (string Name, MatValue Value) ReadArray(Element array, int depth)
    {
        file.Admit(depth);
        if (array.Type != Mat5Element.Matrix)
        {
            throw file.Damaged($"an element of type {array.Type} stands where an array should");
        }

        if (array.Length == 0)
        {
            return ("", MatNumbers.Empty);
        }

        var (at, end) = (array.Start, array.End);
        var flags = Next(ref at, end) is { Length: 8 } element
            ? Word(element.Start)
            : throw file.Damaged("an array has no flags");
        var kind = (MatClass)(flags & 0xFF);
        var shape = kind == MatClass.Opaque ? [1, 1] : ReadShape(Next(ref at, end));
        var headBytes = (int)(at - array.Start);
        var name = Encoding.Latin1.GetString(Characters(Next(ref at, end)));
        MatOther Other(string what) =>
            new(shape, what, big ? null : new(source.Peek(array.Start, headBytes), source, at, Math.Max(0, end - at)));

        return (name, kind switch
        {
            MatClass.Cell => new MatCell(shape, ReadArrays(MatValue.CountOf(shape), at, end, depth)),
            MatClass.Struct => ReadStruct(shape, at, end, depth),
            MatClass.Char => ReadText(shape, at, end),
            MatClass.Sparse => Other("a sparse matrix"),
            MatClass.Function => Other("a function"),
            MatClass.Object or MatClass.Opaque => Other("an object, such as a table or a timetable"),
            < MatClass.Cell or > MatClass.Opaque => throw file.Damaged($"an array has the unknown class {(int)kind}"),
            _ when (flags & Mat5Element.IsComplex) != 0 => Other("complex numbers"),
            _ => ReadNumbers(shape, kind, Next(ref at, end)) with { IsLogical = (flags & Mat5Element.IsLogical) != 0 },
        });
    }

    private long[] ReadShape(Element element)
    {
        long[] shape = element.Length is >= 8 and <= 4 * MaxDimensions
            ? [.. Enumerable.Range(0, (int)element.Length / 4).Select(index => Word(element.Start + (4 * index)))]
            : throw file.Damaged($"an array claims {element.Length / 4} dimensions");
        return shape.Max() <= int.MaxValue ? shape : throw file.Damaged("an array has a negative size");
    }

    private MatNumbers ReadNumbers(long[] shape, MatClass kind, Element element) =>
        Mat5Element.NumbersOf(element.Type, big) is not { } type
            ? throw file.Damaged($"numbers are stored in the unknown type {element.Type}")
            : MatValue.CountOf(shape) * type.Bytes != element.Length
            ? throw file.Damaged($"an array claims {string.Join(" by ", shape)} values in {element.Length} bytes")
            : new(shape, kind, type, source, element.Start);

    private MatText ReadText(long[] shape, long at, long end)
    {
        if (MatValue.CountOf(shape) == 0)
        {
            return new(shape, "");
        }

        var element = Next(ref at, end);
        var encoding = element.Type switch
        {
            Mat5Element.Utf8 => Encoding.UTF8,
            Mat5Element.Utf32 => new UTF32Encoding(big, false),
            _ when element.Type == Mat5Element.Utf16 || Mat5Element.NumbersOf(element.Type, big)?.Bytes == 2 =>
                big ? Encoding.BigEndianUnicode : Encoding.Unicode,
            _ => Encoding.Latin1,
        };

        // Writers count bytes, code units or characters, so outside ASCII the sizes may not fit the text.
        var text = encoding.GetString(Characters(element));
        return text.Length == MatValue.CountOf(shape) ? new(shape, text) : MatText.Of(text);
    }

    private MatStruct ReadStruct(long[] shape, long at, long end, int depth)
    {
        var width = Next(ref at, end) is { Length: 4 } element ? Word(element.Start) : 0;
        var names = Characters(Next(ref at, end));
        if (names.Length > 0 && (width == 0 || names.Length % width != 0 || names.Length / width > MatFile.MaxArrays))
        {
            throw file.Damaged("the names of a struct's fields are spoilt");
        }

        string[] fields = names.Length == 0
            ? []
            : [.. names.Chunk((int)width).Select(name => Encoding.UTF8.GetString(name).Split('\0', 2)[0])];
        return new(shape, fields, ReadArrays(MatValue.CountOf([.. shape, fields.Length]), at, end, depth));
    }

    private MatValue[] ReadArrays(long count, long at, long end, int depth)
    {
        var values = new List<MatValue>();
        while (values.Count < count)
        {
            values.Add(ReadArray(Next(ref at, end), depth + 1).Value);
        }

        return [.. values];
    }

    private byte[] Characters(Element element)
    {
        file.AdmitText(element.Length);
        return source.Peek(element.Start, (int)element.Length);
    }

    private long Word(long at)
    {
        Span<byte> bytes = stackalloc byte[4];
        source.Read(at, bytes);
        return big ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
    }

    private readonly record struct Element(int Type, long Start, long Length)
    {
        public long End => Start + Length;
    }
}

using System.Buffers.Binary;
using System.IO.Compression;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A tag, whose contents stay in the file, and the block that it is in, opens or closes.</summary>
internal sealed record FifTag(FifKey Key, FifType Type, long Offset, int Length, FifBlock Block)
{
    /// <summary>Names, annotations and the like are read whole. A million annotations fit.</summary>
    private const int MaxReadBytes = 1 << 26;

    public ByteSource Source => Block.File.Source;

    public SampleType? Stored => StoredAs(Type);

    public byte[] Bytes => Length <= MaxReadBytes
        ? Source.Peek(Offset, Length)
        : throw Block.File.Damaged($"the tag {(int)Key} has {Length} bytes, and the limit is {MaxReadBytes >> 20} MiB");

    public string Text => HeaderText.Decode(Bytes).TrimEnd('\0');

    /// <summary>A list of names, which colons part. MNE writes a colon inside one as {COLON}.</summary>
    public string[] Names => [.. Text.Split(':').Select(name => name.Replace("{COLON}", ":"))];

    public double[] Numbers
    {
        get
        {
            var (type, bytes) = (Stored ?? throw Block.File.Damaged($"the tag {(int)Key} holds no numbers"), Bytes);
            var values = new double[Length / type.Bytes];
            type.Decode(bytes.AsSpan(0, values.Length * type.Bytes), values);
            return values;
        }
    }

    public double Number =>
        Numbers is [var only] ? only : throw Block.File.Damaged($"the tag {(int)Key} does not hold one number");

    public static SampleType? StoredAs(FifType type) => type switch
    {
        FifType.Short or FifType.PackedShort => new(SampleKind.Signed, 2, BigEndian: true),
        FifType.Int => new(SampleKind.Signed, 4, BigEndian: true),
        FifType.Float => new(SampleKind.Float, 4, BigEndian: true),
        FifType.Double => new(SampleKind.Float, 8, BigEndian: true),
        _ => null,
    };
}

/// <summary>The tags between a start and an end, less those of the blocks inside.</summary>
internal sealed class FifBlock(FifFile file, FifBlockKind kind, FifBlock? parent)
{
    public FifFile File => file;

    public FifBlockKind Kind => kind;

    public FifBlock? Parent => parent;

    public List<FifTag> Tags { get; } = [];

    public FifTag? this[FifKey key] => Tags.Find(tag => tag.Key == key);

    public bool IsIn(FifBlockKind other) => kind == other || parent?.IsIn(other) == true;
}

/// <summary>
/// One FIF file: a chain of tags, each a key, a type, a length and the place of the next. The chain is followed, and
/// the directory is ignored, since a file need not have one.
/// </summary>
internal sealed class FifFile
{
    public const int TagBytes = 16;

    /// <summary>The first tag, which is the file's id.</summary>
    public const string Mark = "\0\0\0d\0\0\0\u001F\0\0\0\u0014";

    public const string GzipMark = "\u001F\u008B";

    /// <summary>Real files nest five deep.</summary>
    private const int MaxDepth = 50;

    /// <summary>A 2 GB file of one-second buffers has a few thousand.</summary>
    private const int MaxTags = 2_000_000;

    /// <summary>A compressed file is unpacked into <paramref name="unpacked"/> first.</summary>
    public FifFile(string name, ByteSource source, Unpacked unpacked, Work work)
    {
        Name = name;
        var (whole, start, length) = source.Peek(0, 2) is [0x1F, 0x8B]
            ? unpacked.Add(
                source, 0, packed => new GZipStream(packed, CompressionMode.Decompress), Unpacked.MaxBytes, work)
            : (new BufferedSource(source), 0, source.Length);
        Source = whole;
        if (System.Text.Encoding.Latin1.GetString(Source.Peek(start, Mark.Length)) != Mark)
        {
            throw Damaged("it does not start as one does");
        }

        ReadChain(start, length, work);
    }

    public string Name { get; }

    public ByteSource Source { get; }

    /// <summary>Every tag in order, with those that open and close blocks.</summary>
    public List<FifTag> Tags { get; } = [];

    public List<FifBlock> Blocks { get; } = [];

    public FifBlock? this[FifBlockKind kind] => Blocks.Find(block => block.Kind == kind);

    public RecordingException Damaged(string cause) =>
        new($"{Name} is not a sound FIF file: {cause}. Copy or save it again.");

    private void ReadChain(long start, long length, Work work)
    {
        var (block, depth) = (new FifBlock(this, FifBlockKind.File, null), 0);
        Span<byte> lead = stackalloc byte[TagBytes];
        for (long at = 0, taken = 0; at != length || depth > 0;)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (length - at < TagBytes)
            {
                throw Damaged("it is truncated");
            }

            Source.Read(start + at, lead);
            var (size, next) = (Word(lead, 2), Word(lead, 3));
            if (size < 0 || size > length - at - TagBytes)
            {
                throw Damaged($"it is truncated: a tag claims {size} bytes, and {length - at - TagBytes} follow");
            }

            if ((taken += TagBytes + (long)size) > length || Tags.Count == MaxTags)
            {
                throw Damaged($"its tags run in a loop, or number more than {Wording.Number(MaxTags)}");
            }

            var tag = new FifTag((FifKey)Word(lead, 0), (FifType)Word(lead, 1), start + at + TagBytes, size, block);
            if (tag.Key == FifKey.BlockStart)
            {
                Blocks.Add(block = new(this, (FifBlockKind)tag.Number, block));
                tag = ++depth <= MaxDepth
                    ? tag with { Block = block }
                    : throw Damaged($"it nests over {MaxDepth} deep");
            }
            else if (tag.Key == FifKey.BlockEnd)
            {
                (block, depth) = (block.Parent ?? block, Math.Max(0, depth - 1));
            }
            else
            {
                block.Tags.Add(tag);
            }

            Tags.Add(tag);
            if (next < 0)
            {
                return;
            }

            at = next > 0 ? next : at + TagBytes + size;
        }
    }

    private static int Word(ReadOnlySpan<byte> bytes, int index) =>
        BinaryPrimitives.ReadInt32BigEndian(bytes[(4 * index)..]);
}

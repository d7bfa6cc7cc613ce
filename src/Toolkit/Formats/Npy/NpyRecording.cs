using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A NumPy array of one or two dimensions, in format 1, 2 or 3.</summary>
internal sealed class NpyRecording : Recording
{
    private readonly ByteSource source;
    private readonly SampleType type;
    private readonly LazyMatrix all;

    public NpyRecording(string name, ByteSource source, ReadOptions options, Work work)
        : base(name, RecordingFormat.Npy, options)
    {
        this.source = source;
        var (header, offset) = ReadHeader();
        type = ParseType(Field(header, "descr", ','));
        var byColumn = Field(header, "fortran_order", ',').TrimEnd('}', ' ', '\n') switch
        {
            "True" => true,
            "False" => false,
            _ => throw Damaged("its header does not say in which order it is stored"),
        };
        var (count, width) = ParseShape(Field(header, "shape", ')'));
        var needed = (double)count * width * type.Bytes;
        if (needed > source.Length - offset)
        {
            throw new RecordingException(
                $"{name} is truncated: its header claims {count} by {width} values ({needed:F0} bytes), and "
                + $"{source.Length - offset} bytes follow. Copy or save the file again.");
        }

        if (options.Transpose)
        {
            (count, width, byColumn) = (width, count, !byColumn);
        }

        Limits.CheckChannels(name, width, canTranspose: true);
        all = type.Read(source, offset, count, (int)width, byColumn);
        var table = TableColumns.Describe(
            [.. Enumerable.Range(0, all.Width)
                .Select(index => new Channel(Channel.DefaultName(index), ChannelKind.Signal, count, null))],
            all,
            options.Rate,
            work);
        (Channels, StartTime, Breaks) = (table.Channels, table.Clock?.Start, table.Clock?.Pauses ?? []);
        NoteList.AddRange(table.Notes);
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);

    internal override void WriteDerived(Destination to, Signals signals)
    {
        var time = Channels.ToList().FindIndex(channel => channel.Kind == ChannelKind.Time);
        if (time >= 0 && to.Format is RecordingFormat.Npy or RecordingFormat.Csv)
        {
            signals = Signals.Named(
                ["time", .. signals.Names], LazyMatrix.Join(ReadRows([time]), signals.Rows), signals.Rate);
        }

        base.WriteDerived(to, signals);
    }

    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != RecordingFormat.Npy)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        var stored = type is { Kind: SampleKind.Float, Bytes: <= 4 } ? SampleType.Float32 : SampleType.Float64;
        NpyWriter.Write(to.Create(), all.Replace(channels, values), stored, Options.Transpose, to.Work);
    }

    private (string Header, long DataOffset) ReadHeader()
    {
        var start = source.Peek(0, 12);
        if (start is not [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..])
        {
            throw Damaged("it does not start as a .npy file does");
        }

        if (start.Length < 12 || start[6] is < 1 or > 3)
        {
            throw Damaged(start.Length < 12 ? "it is truncated inside its header" : $"it claims format {start[6]}");
        }

        var (offset, length) = start[6] == 1
            ? (10, BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(8)))
            : (12, BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(8)));
        return length > Limits.NpyHeaderBytes
            ? throw Damaged($"it claims a header of {length} bytes, and the limit is {Limits.NpyHeaderBytes}")
            : offset + length > source.Length ? throw Damaged("it is truncated inside its header")
            : (Encoding.Latin1.GetString(source.Peek(offset, (int)length)).Replace('"', '\''), offset + length);
    }

    /// <summary>The text of one value in the header's Python dictionary.</summary>
    private string Field(string header, string key, char end) =>
        header.Split($"'{key}'", 2) is [_, var rest] && rest.Split(':', 2) is [_, var value]
            ? value.Split(end, 2)[0].Trim()
            : throw Damaged($"its header has no {key}");

    private SampleType ParseType(string text) =>
        text.TrimEnd('}', ' ', '\n').Trim('\'') is [var order and ('<' or '>' or '|' or '='), var kind, var size]
        && (kind, size) is ('f', '2' or '4' or '8') or ('i' or 'u', '1' or '2' or '4' or '8') or ('b', '1')
            ? new(
                kind switch { 'f' => SampleKind.Float, 'i' => SampleKind.Signed, _ => SampleKind.Unsigned },
                size - '0',
                BigEndian: order == '>')
            : throw new RecordingException(
                $"{Name} holds values of type {Mention.Printable(text)}, not real numbers. "
                + "Save a plain array, as with numpy.save(path, x.astype(float)).");

    private (long Count, long Width) ParseShape(string text)
    {
        var sizes = text.TrimStart('(')
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(
                size => long.TryParse(size.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
                ? value
                : throw Damaged($"its shape is {Mention.Printable(text)})"))
            .ToArray();
        return sizes.Length is not (1 or 2)
            ? throw new RecordingException($"{Name} has {sizes.Length} dimensions. Reshape it to samples by channels.")
            : sizes.Contains(0) ? throw new RecordingException($"{Name} holds an empty array.")
            : (sizes[0], sizes.Length == 1 ? 1 : sizes[1]);
    }

    private RecordingException Damaged(string cause) =>
        new($"{Name} is not a sound .npy file: {cause}. Save it again.");
}

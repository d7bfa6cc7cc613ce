using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes version 5, little-endian and uncompressed, which every reader opens and which streams.</summary>
internal sealed class MatWriter
{
    /// <summary>MATLAB loads no larger variable from a version 5 file.</summary>
    public const long MaxVariableBytes = int.MaxValue;

    private readonly BinaryWriter output;
    private readonly Work work;

    private MatWriter(Stream stream, Work work) => (output, this.work) = (new(new BufferedStream(stream)), work);

    /// <summary>Writes each field as a variable. The file that they came from, if any, has their objects.</summary>
    public static void Write(Stream stream, MatStruct variables, MatFile? origin, Work work)
    {
        var writer = new MatWriter(stream, work);
        List<Part> parts = [.. variables.Fields.Zip(variables.Values, writer.ArrayOf)];
        if (parts.FindIndex(part => part.Bytes > MaxVariableBytes) is >= 0 and var large)
        {
            throw new RecordingException(
                $"{Mention.Quote(variables.Fields[large])} would pass 2 GiB, the most that a variable of a version 5 "
                + "MATLAB file holds. Write .npy, .set or .fif.");
        }

        if (origin is { IsHdf5: true })
        {
            work.Note("The input is a MATLAB file of version 7.3. The output is of version 5, which more tools open.");
        }

        writer.output.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by WaveletIca".PadRight(116)));
        writer.output.Write(origin?.Subsystem is null ? 0 : MatFile.HeaderBytes + parts.Sum(part => part.Bytes));
        writer.output.Write("\0\u0001IM"u8);
        parts.AddRange(origin?.Subsystem is { } subsystem ? [writer.ArrayOf("", subsystem)] : []);
        parts.ForEach(part => part.Write());
        writer.output.Flush();
    }

    private Part ArrayOf(string name, MatValue value)
    {
        var label = Element(Mat5Element.Int8, Encoding.Latin1.GetBytes(name));
        Part Array(MatClass kind, IEnumerable<Part> contents, int flags = 0) =>
            Matrix([
                Integers(Mat5Element.UInt32, [(int)kind | flags, 0]),
                Integers(Mat5Element.Int32, value.Shape),
                label,
                .. contents]);

        switch (value)
        {
            case MatNumbers numbers:
                return Array(numbers.Class, [Numbers(numbers)], numbers.IsLogical ? Mat5Element.IsLogical : 0);
            case MatSignals signals:
                return Array(signals.IsSingle ? MatClass.Single : MatClass.Double, [Signals(signals)]);
            case MatText { Characters: var text }:
                return Array(MatClass.Char, [Ascii.IsValid(text)
                    ? Element(Mat5Element.Utf8, Encoding.ASCII.GetBytes(text))
                    : Element(Mat5Element.Utf16, Encoding.Unicode.GetBytes(text))]);
            case MatCell cell:
                return Array(MatClass.Cell, cell.Items.Select(item => ArrayOf("", item)));
            case MatStruct record:
                return Array(MatClass.Struct, [.. Names(record.Fields), .. record.Values.Select(v => ArrayOf("", v))]);
            case MatOther { Raw: { } raw }:
                return Matrix([
                    new(raw.Head.Length, () => output.Write(raw.Head)),
                    label,
                    Padded(raw.Length, () => raw.Source.CopyTo(output.BaseStream, raw.Offset, raw.Length, work))]);
            default:
                work.Note($"A value that holds {((MatOther)value).What} cannot be copied, and is written as [].");
                return ArrayOf(name, MatNumbers.Empty);
        }
    }

    private Part[] Names(string[] fields)
    {
        byte[][] names = [.. fields.Select(Encoding.UTF8.GetBytes)];
        var width = names.Select(name => name.Length + 1).Append(32).Max();
        return
        [
            Integers(Mat5Element.Int32, [width]),
            Element(Mat5Element.Int8, (long)width * names.Length, () =>
            {
                foreach (var name in names)
                {
                    output.Write(name);
                    output.Write(new byte[width - name.Length]);
                }
            }),
        ];
    }

    private Part Numbers(MatNumbers numbers)
    {
        var (size, total) = (numbers.Stored.Bytes, numbers.Count * numbers.Stored.Bytes);
        return Element(Mat5Element.Holding(numbers.Stored), total, () =>
        {
            const int BlockBytes = 1 << 16;
            for (long done = 0; done < total; done += BlockBytes)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                var bytes = numbers.Source.Peek(numbers.Offset + done, (int)Math.Min(BlockBytes, total - done));
                for (var at = 0; numbers.Stored.BigEndian && at < bytes.Length; at += size)
                {
                    bytes.AsSpan(at, size).Reverse();
                }

                output.Write(bytes);
            }
        });
    }

    private Part Signals(MatSignals signals)
    {
        var type = signals.IsSingle ? SampleType.Float32 : SampleType.Float64;
        return Element(Mat5Element.Holding(type), signals.Count * type.Bytes, () =>
        {
            if (signals.TimeFirst && signals.Rows.Width > 1)
            {
                WriteByColumn(signals.Rows, type);
            }
            else
            {
                type.Write(output.BaseStream, signals.Rows, work);
            }
        });
    }

    /// <summary>The rows are made once, and spooled in blocks that each hold one column after another.</summary>
    private void WriteByColumn(LazyMatrix rows, SampleType type)
    {
        using var spool = new Spool(Unpacked.MemoryBytes);
        foreach (var block in rows.Until(work).ReadBlocks())
        {
            using var bytes = new Rented<byte>(block.Length / rows.Width * type.Bytes);
            for (var column = 0; column < rows.Width; column++)
            {
                type.Encode(block.Span[column..], bytes.Span, rows.Width);
                spool.Append(bytes.Span);
            }
        }

        for (var column = 0; column < rows.Width; column++)
        {
            work.Advance("Writing", column, rows.Width);
            for (long start = 0; start < rows.Count; start += rows.BlockRows)
            {
                var count = (int)Math.Min(rows.BlockRows, rows.Count - start);
                using var bytes = new Rented<byte>(count * type.Bytes);
                spool.Read(((start * rows.Width) + (column * count)) * type.Bytes, bytes.Span);
                output.Write(bytes.Span);
            }
        }
    }

    private Part Matrix(List<Part> parts) =>
        Element(Mat5Element.Matrix, parts.Sum(part => part.Bytes), () => parts.ForEach(part => part.Write()));

    private Part Integers(int type, long[] values) =>
        Element(type, 4 * values.Length, () => Array.ForEach(values, value => output.Write((int)value)));

    private Part Element(int type, byte[] bytes) => Element(type, bytes.Length, () => output.Write(bytes));

    /// <summary>Up to four bytes share the tag. MATLAB insists on that for the width of a struct's names.</summary>
    private Part Element(int type, long length, Action write) =>
        Padded((length is > 0 and <= 4 ? 4 : 8) + length, () =>
        {
            if (length is > 0 and <= 4)
            {
                output.Write(((int)length << 16) | type);
            }
            else
            {
                output.Write((length << 32) | (uint)type);
            }

            write();
        });

    private Part Padded(long length, Action write) =>
        new(Mat5Element.Padded(length), () =>
        {
            write();
            output.Write(stackalloc byte[(int)(Mat5Element.Padded(length) - length)]);
        });

    /// <summary>A stretch of the file, whose length is known before it is written.</summary>
    private readonly record struct Part(long Bytes, Action Write);
}

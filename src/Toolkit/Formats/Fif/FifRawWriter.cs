using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes a raw recording, in as many files as it takes. Each has all the tags, and names the next.</summary>
/// <param name="Head">Writes the tags up to the samples, the last of which opens their block.</param>
/// <param name="Tail">Writes the tags after the samples, the first of which closes their block.</param>
/// <param name="FirstSample">The number of the first sample.</param>
/// <param name="Type">Float or Double.</param>
internal sealed partial record FifRawWriter(
    Action<FifWriter> Head, Action<FifWriter> Tail, long FirstSample, FifType Type)
{
    public const int Previous = 1, Next = 2;

    public FifTag? Id { get; init; }

    /// <summary>Places in a file are 32-bit integers. This leaves 16 MiB below their limit for the tail.</summary>
    public long SplitBytes { get; init; } = int.MaxValue - (16 << 20);

    /// <summary>"x.fif" is followed by "x-1.fif", and in BIDS "split-01" by "split-02".</summary>
    public static string PartName(string path, int part)
    {
        var name = Path.GetFileName(path);
        var dot = name.LastIndexOf(".fif", StringComparison.OrdinalIgnoreCase) is >= 0 and var at ? at : name.Length;
        return part == 0 ? name
            : FirstOfBids().IsMatch(name) ? FirstOfBids().Replace(name, $"_split-{part + 1:00}_")
            : $"{name[..dot]}-{part}{name[dot..]}";
    }

    /// <summary>Writes the given stretches of the rows, which are the numbers to store.</summary>
    public void Write(Destination to, LazyMatrix rows, IEnumerable<FifBuffer> buffers)
    {
        var (part, stored) = (0, FifTag.StoredAs(Type)!);
        var writer = Start(to, part, 0);
        foreach (var (buffer, bytes) in to.Work.Map(buffers, buffer => (buffer, Encode(rows, buffer, stored))))
        {
            to.Work.Advance("Writing", buffer.Start, rows.Count);

            // A skip at the start of a file would not be read as a gap.
            if (writer.Length + bytes.Span.Length > SplitBytes && buffer is { Start: > 0, Skipped: 0 })
            {
                Refer(writer, Next, to, ++part);
                Finish(writer);
                writer = Start(to, part, buffer.Start);
            }

            if (buffer.Skipped > 0)
            {
                writer.Numbers(FifKey.SkipBuffers, FifType.Int, buffer.Skipped);
            }

            writer.Tag(FifKey.Buffer, Type, bytes.Span);
            bytes.Dispose();
        }

        Finish(writer);
        if (part > 0)
        {
            to.Work.Note(
                $"A FIF file holds 2 GB at most, so the output goes on in {Wording.Count(part, "more file")}.");
        }
    }

    private static Rented<byte> Encode(LazyMatrix rows, FifBuffer buffer, SampleType type)
    {
        var bytes = new Rented<byte>(buffer.Count * rows.Width * type.Bytes);
        for (var done = 0; done < buffer.Count; done += rows.BlockRows)
        {
            using var block = rows.Rent(buffer.Start + done, Math.Min(rows.BlockRows, buffer.Count - done));
            type.Encode(block.Span, bytes.Span.Slice(done * rows.Width * type.Bytes, block.Span.Length * type.Bytes));
        }

        return bytes;
    }

    private static void Refer(FifWriter writer, int role, Destination to, int part) =>
        writer.Block(FifBlockKind.Reference, () =>
        {
            writer.Numbers(FifKey.ReferenceRole, FifType.Int, role);
            writer.Text(FifKey.ReferenceName, PartName(to.Path, part));
            writer.Numbers(FifKey.ReferenceNumber, FifType.Int, part);
        });

    [GeneratedRegex("_split-0*1_")]
    private static partial Regex FirstOfBids();

    private FifWriter Start(Destination to, int part, long row)
    {
        var stream = part == 0 ? to.Create() : to.CreateCompanion(PartName(to.Path, part));
        var writer = new FifWriter(stream, to.Path, to.Work, Id);
        Head(writer);
        writer.Numbers(FifKey.FirstSample, FifType.Int, FirstSample + row);
        if (part > 0)
        {
            Refer(writer, Previous, to, part - 1);
        }

        return writer;
    }

    private void Finish(FifWriter writer)
    {
        Tail(writer);
        writer.Finish();
    }
}

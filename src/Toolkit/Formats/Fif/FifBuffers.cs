using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace WaveletIca.Toolkit.Formats;

/// <summary>A stretch of samples in one tag, and how many stretches of its length went unrecorded before it.</summary>
internal readonly record struct FifBuffer(long Start, int Count, int Skipped = 0, FifTag? Tag = null);

/// <summary>The samples of a raw recording, through all its files. Skips read as zeros, as in MNE.</summary>
internal sealed class FifBuffers(int width)
{
    /// <summary>A skip takes no room in the file, so only this ties the length of a recording to the file's.</summary>
    private const int MaxSkippedPerStored = 100;

    private readonly List<long> ends = [];
    private long stored;

    public List<FifBuffer> All { get; } = [];

    /// <summary>The number that the acquisition gave the first stored sample.</summary>
    public long FirstSample { get; private set; }

    public long Count => ends.LastOrDefault();

    /// <summary>The numbers as stored, before calibration.</summary>
    public LazyMatrix Rows => new(width, Count, Read);

    /// <summary>Adds the buffers of the next file.</summary>
    public void Add(FifBlock raw)
    {
        var (file, before, skipped) = (raw.File, All.Count, 0);
        int Whole(FifTag tag) => tag.Number is >= 0 and <= int.MaxValue and var value
            ? (int)value
            : throw file.Damaged("it has a negative first sample or skip");

        var first = raw[FifKey.FirstSample] is { } stated
            ? (long?)Math.Clamp(stated.Number, int.MinValue, int.MaxValue)
            : null;
        FirstSample = before == 0 ? first ?? 0 : FirstSample;
        foreach (var tag in raw.Tags)
        {
            if (tag.Key == FifKey.SkipBuffers)
            {
                skipped = Whole(tag);
            }
            else if (tag.Key == FifKey.SkipSamples && Whole(tag) > 0)
            {
                throw new RecordingException(
                    $"{file.Name} has skips counted in samples, which cannot be read. Save it again from MNE.");
            }
            else if (tag is { Key: FifKey.Buffer, Length: > 0 })
            {
                AddBuffer(tag, skipped);
                skipped = 0;
            }
        }

        if (All.Count == before || Count - stored > MaxSkippedPerStored * stored)
        {
            throw file.Damaged($"it holds no samples, or skips over {MaxSkippedPerStored} times as many as it holds");
        }

        if (before > 0 && first is { } number && number != FirstSample + ends[before - 1])
        {
            throw new RecordingException(
                $"{file.Name} starts at sample {number}, and the file before it ends at "
                + $"{FirstSample + ends[before - 1]}. They are not parts of one recording.");
        }
    }

    private void AddBuffer(FifTag tag, int skipped)
    {
        var file = tag.Block.File;
        var type = tag.Stored ?? throw new RecordingException(
            $"{file.Name} holds {(tag.Type is FifType.ComplexFloat or FifType.ComplexDouble ? "complex" : "packed")} "
            + $"samples (FIF type {(int)tag.Type}), which cannot be read. Save real ones, as single or double.");
        var (count, spare) = Math.DivRem(tag.Length, width * type.Bytes);
        var gap = (long)skipped * count;
        if (spare > 0 || Count + gap > 1L << 50)
        {
            throw file.Damaged($"a buffer of {tag.Length} bytes is not whole samples of {width} channels");
        }

        // A skip before the first buffer only makes the recording start later.
        if (All.Count == 0)
        {
            (FirstSample, gap, skipped) = (FirstSample + gap, 0, 0);
        }

        All.Add(new(Count + gap, count, skipped, tag));
        ends.Add(Count + gap + count);
        stored += count;
    }

    private void Read(long start, Span<double> rows)
    {
        var found = ends.BinarySearch(start);
        for (var index = found < 0 ? ~found : found + 1; !rows.IsEmpty;)
        {
            var buffer = All[index];
            var count = (int)Math.Min(rows.Length / width, (start < buffer.Start ? buffer.Start : ends[index]) - start);
            if (start < buffer.Start)
            {
                rows[..(count * width)].Clear();
            }
            else
            {
                Decode(buffer.Tag!, (start - buffer.Start) * width, rows[..(count * width)]);
                index++;
            }

            start += count;
            rows = rows[(count * width)..];
        }
    }

    /// <summary>Turning the bytes of a whole block round is much quicker than decoding them one by one.</summary>
    private static void Decode(FifTag tag, long index, Span<double> values)
    {
        var type = tag.Stored!;
        using var bytes = new Rented<byte>(values.Length * type.Bytes);
        tag.Source.Read(tag.Offset + (index * type.Bytes), bytes.Span);
        if (type.Bytes == 2)
        {
            var words = MemoryMarshal.Cast<byte, short>(bytes.Span);
            BinaryPrimitives.ReverseEndianness(words, words);
        }
        else if (type.Bytes == 4)
        {
            var words = MemoryMarshal.Cast<byte, int>(bytes.Span);
            BinaryPrimitives.ReverseEndianness(words, words);
        }

        (type with { BigEndian = type.Bytes == 8 }).Decode(bytes.Span, values);
    }
}

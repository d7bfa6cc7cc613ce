using System.Buffers.Binary;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Version 4: matrices one after another, each led by five integers (type, rows, columns, whether it is complex, the
/// length of its name). The type's decimal digits give the machine, a zero, the precision and the kind of matrix.
/// </summary>
internal static class Mat4Reader
{
    private const int LeadBytes = 20;
    private const int LongestName = 4096;

    private static readonly (MatClass Class, SampleType Type)[] Precisions =
    [
        (MatClass.Double, SampleType.Float64),
        (MatClass.Single, SampleType.Float32),
        (MatClass.Int32, new(SampleKind.Signed, 4)),
        (MatClass.Int16, new(SampleKind.Signed, 2)),
        (MatClass.UInt16, new(SampleKind.Unsigned, 2)),
        (MatClass.UInt8, new(SampleKind.Unsigned, 1)),
    ];

    public static List<(string, MatValue)> Read(MatFile file, ByteSource source)
    {
        var variables = new List<(string, MatValue)>();
        for (long at = 0; at < source.Length;)
        {
            var lead = source.Peek(at, LeadBytes);
            if (lead.Length < LeadBytes)
            {
                throw file.Damaged("it is truncated");
            }

            var big = BinaryPrimitives.ReadUInt32LittleEndian(lead) > ushort.MaxValue;
            long Word(int index) => big
                ? BinaryPrimitives.ReadUInt32BigEndian(lead.AsSpan(4 * index))
                : BinaryPrimitives.ReadUInt32LittleEndian(lead.AsSpan(4 * index));

            var (machine, precision, kind) = (Word(0) / 1000, Word(0) / 10 % 100, Word(0) % 10);
            if (machine > 4 || precision >= Precisions.Length || kind > 2 || Word(3) > 1 || Word(4) > LongestName)
            {
                throw file.Damaged(at == 0 ? "it does not start as one does" : $"there is no matrix at byte {at}");
            }

            if (machine > 1)
            {
                throw new RecordingException(
                    $"{file.Name} holds VAX or Cray numbers, which cannot be read. Save it again with save -v7.");
            }

            long[] shape = [Word(1), Word(2)];
            var (start, type) = (at + LeadBytes + Word(4), Precisions[precision].Type with { BigEndian = big });
            var name = Encoding.Latin1.GetString(source.Peek(at + LeadBytes, (int)Word(4))).TrimEnd('\0');
            at = start + (MatValue.CountOf(shape) * type.Bytes * (1 + Word(3)));
            if (at > source.Length)
            {
                throw file.Damaged($"it is truncated inside {Mention.Quote(name)}");
            }

            var numbers = new MatNumbers(shape, Precisions[precision].Class, type, source, start);
            file.Admit(0);
            file.AdmitText(name.Length + (kind == 1 ? numbers.Count : 0));
            variables.Add((name,
                kind == 2 ? new MatOther(shape, "a sparse matrix")
                : Word(3) == 1 ? new MatOther(shape, "complex numbers")
                : kind == 1 ? new MatText(shape, string.Concat(numbers.ToArray().Select(code => (char)code)))
                : numbers));
        }

        return variables;
    }
}

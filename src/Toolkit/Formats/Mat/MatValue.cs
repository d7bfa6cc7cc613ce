using System.Runtime.InteropServices;

namespace WaveletIca.Toolkit.Formats;

/// <summary>MATLAB's classes, numbered as in a version 5 file.</summary>
internal enum MatClass
{
    Cell = 1,
    Struct,
    Object,
    Char,
    Sparse,
    Double,
    Single,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Function,
    Opaque,
}

/// <summary>A MATLAB array, whichever version of the file held it. The first index runs fastest.</summary>
internal abstract record MatValue(long[] Shape)
{
    public long Count => CountOf(Shape);

    /// <summary>The value, if this is one number.</summary>
    public virtual double? Number => null;

    /// <summary>The text, if this is one line of it.</summary>
    public virtual string? Text => null;

    /// <summary>The texts, if this is a list of them.</summary>
    public virtual string[]? Lines => null;

    /// <summary>The product of the sizes. It stops at a count that no file holds, so that it cannot overflow.</summary>
    public static long CountOf(long[] shape) =>
        shape.Aggregate(1L, (count, size) => (long)Int128.Min((Int128)count * size, 1L << 56));
}

/// <summary>Real numbers, which stay in the file until read. MATLAB stores whole doubles as small integers.</summary>
internal sealed record MatNumbers(long[] Shape, MatClass Class, SampleType Stored, ByteSource Source, long Offset)
    : MatValue(Shape)
{
    public static MatNumbers Empty { get; } = Of([0, 0], []);

    public bool IsLogical { get; init; }

    public override double? Number => Count == 1 ? ToArray()[0] : null;

    public static MatNumbers Of(double? value) => value is { } number ? Of([1, 1], [number]) : Empty;

    public static MatNumbers Of(long[] shape, double[] values) =>
        new(shape, MatClass.Double, SampleType.Float64, new Held(values), 0);

    public static MatNumbers Of(double[,] matrix)
    {
        var (rows, columns) = (matrix.GetLength(0), matrix.GetLength(1));
        return Of([rows, columns], [.. Enumerable.Range(0, matrix.Length).Select(i => matrix[i % rows, i / rows])]);
    }

    /// <summary>Samples by channels, where time runs down the first index or else along all the others.</summary>
    public LazyMatrix AsRows(bool timeFirst) =>
        timeFirst
            ? Stored.Read(Source, Offset, Shape[0], (int)(Count / Shape[0]), byColumn: true)
            : Stored.Read(Source, Offset, Count / Shape[0], (int)Shape[0]);

    public double[] ToArray()
    {
        var values = new double[Count];
        Stored.Read(Source, Offset, Count, 1).Read(0, values);
        return values;
    }

    private sealed class Held(double[] values) : ByteSource
    {
        public override long Length => (long)values.Length * sizeof(double);

        public override void Read(long offset, Span<byte> bytes) =>
            MemoryMarshal.AsBytes(values.AsSpan()).Slice((int)offset, bytes.Length).CopyTo(bytes);

        public override void Dispose()
        {
        }
    }
}

/// <summary>Signals to be written, which are made as the file is.</summary>
internal sealed record MatSignals(long[] Shape, LazyMatrix Rows, bool TimeFirst, bool IsSingle) : MatValue(Shape);

/// <summary>Characters. Each row of a matrix of them is a line, padded with spaces.</summary>
internal sealed record MatText(long[] Shape, string Characters) : MatValue(Shape)
{
    public override string? Text => Count == 0 || Shape[0] == 1 ? Characters : null;

    public override string[] Lines => Count == 0 ? [] :
    [
        .. Enumerable.Range(0, (int)Shape[0]).Select(row => string.Concat(Enumerable.Range(0, (int)(Count / Shape[0]))
            .Select(column => Characters[(int)(row + (column * Shape[0]))])).TrimEnd(' ', '\0')),
    ];

    public static MatText Of(string text) => new([text.Length == 0 ? 0 : 1, text.Length], text);
}

/// <summary>A cell array. One that holds a single number or text stands for it.</summary>
internal sealed record MatCell(long[] Shape, MatValue[] Items) : MatValue(Shape)
{
    public override double? Number => Items is [var only] ? only.Number : null;

    public override string? Text => Items is [var only] ? only.Text : null;

    public override string[]? Lines =>
        Items.All(item => item.Text is not null) ? [.. Items.Select(item => item.Text!)] : null;

    public static MatCell Of(IReadOnlyList<string> lines) => new([1, lines.Count], [.. lines.Select(MatText.Of)]);
}

/// <summary>A struct array: all the fields of its first element, then of the second, and so on.</summary>
internal sealed record MatStruct(long[] Shape, string[] Fields, MatValue[] Values) : MatValue(Shape)
{
    /// <summary>The number of elements that hold anything.</summary>
    public int Length => Fields.Length == 0 ? 0 : Values.Length / Fields.Length;

    public MatValue? this[string field, int element = 0] =>
        Array.IndexOf(Fields, field) is >= 0 and var index && element < Length
            ? Values[(element * Fields.Length) + index]
            : null;

    public static MatStruct Of(params IReadOnlyList<(string Name, MatValue Value)> fields) =>
        new([1, 1], [.. fields.Select(field => field.Name)], [.. fields.Select(field => field.Value)]);

    /// <summary>A row of structs, or MATLAB's [] where there are none.</summary>
    public static MatValue Row(string[] fields, IEnumerable<MatValue[]> elements) =>
        elements.SelectMany(element => element).ToArray() is { Length: > 0 } values
            ? new MatStruct([1, values.Length / fields.Length], fields, values)
            : MatNumbers.Empty;

    /// <summary>A single struct with some fields replaced or added.</summary>
    public MatStruct With(params IReadOnlyList<(string Name, MatValue Value)> changes)
    {
        var fields = Fields.Zip(Values).ToList();
        foreach (var change in changes)
        {
            if (fields.FindIndex(field => field.First == change.Name) is >= 0 and var index)
            {
                fields[index] = change;
            }
            else
            {
                fields.Add(change);
            }
        }

        return Of(fields);
    }
}

/// <summary>What is not read: objects, functions, and sparse or complex matrices.</summary>
/// <param name="Shape">The sizes, where the file gives them.</param>
/// <param name="What">What it is, for messages.</param>
/// <param name="Raw">Its bytes, if they can be copied into the files that we write.</param>
internal sealed record MatOther(long[] Shape, string What, MatOther.Bytes? Raw = null) : MatValue(Shape)
{
    /// <summary>The parts of a version 5 array that come before its name and after it.</summary>
    public sealed record Bytes(byte[] Head, ByteSource Source, long Offset, long Length);
}

using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// Version 7.3, which is HDF5. An array is a dataset with its sizes reversed and its class in an attribute, and a
/// struct is a group. The items of cells, and the fields of struct arrays, are references into the group "#refs#".
/// </summary>
internal sealed class Mat73Reader(MatFile file, Hdf5Stream stream, NativeFile root)
{
    private const string ClassAttribute = "MATLAB_class";

    /// <summary>By address. One empty array stands for all, and is referred to many times.</summary>
    private readonly Dictionary<ulong, MatValue> empties = [];

    /// <summary>The cells and structs so far. MATLAB shares none, and sharing could multiply them.</summary>
    private readonly HashSet<ulong> seen = [];

    /// <summary>The bytes of all the datasets so far, which the file must be long enough to hold compressed.</summary>
    private long claimed;

    public static List<(string, MatValue)> Read(MatFile file, ByteSource source)
    {
        var stream = new Hdf5Stream(file, new BufferedSource(source));
        return stream.Guard(() => new Mat73Reader(file, stream, H5File.Open(stream)).ReadVariables());
    }

    private static MatClass? ClassOf(string? name) =>
        name == "logical" ? MatClass.UInt8
        : name == "canonical empty" ? MatClass.Double
        : name is [>= 'a', ..] && Enum.TryParse<MatClass>(name, ignoreCase: true, out var kind) ? kind
        : null;

    private static string? ClassName(IH5Object item) =>
        item.AttributeExists(ClassAttribute) ? item.Attribute(ClassAttribute).Read<string[]>()[0].TrimEnd('\0') : null;

    private static bool HoldsReferences(IH5Object item) => item is IH5Dataset { Type.Class: H5DataTypeClass.Reference };

    private List<(string, MatValue)> ReadVariables()
    {
        file.Own(root);
        return [.. Children(root).Where(item => item.Name is not ['#', ..])
            .Select(item => (item.Name, ReadValue(item, 0)))];
    }

    private IH5Object[] Children(IH5Group group) =>
        Hdf5Internals.LinksElsewhere(group) ? throw Elsewhere() : [.. group.Children()];

    private MatValue ReadValue(IH5Object item, int depth)
    {
        file.Admit(depth);
        var address = Hdf5Internals.Address(item);
        if ((item is IH5Group || HoldsReferences(item)) && !seen.Add(address))
        {
            throw file.Damaged("a cell or struct holds itself, or is held twice");
        }

        var name = ClassName(item);
        var value = item switch
        {
            IH5Group when item.AttributeExists("MATLAB_sparse") => new MatOther([1, 1], "a sparse matrix"),
            IH5Group group when name is "struct" or null => ReadStruct(group, depth),
            IH5Dataset dataset when name is null || ClassOf(name) is not null => ReadDataset(dataset, name, depth),
            IH5UnresolvedLink => throw Elsewhere(),
            _ => new MatOther([1, 1], $"an object of class {Mention.Printable(name)}"),
        };
        if (value.Count == 0)
        {
            empties[address] = value;
        }

        return value;
    }

    private MatValue ReadReferred(ulong address, int depth)
    {
        if (!empties.TryGetValue(address, out var empty))
        {
            return ReadValue(Hdf5Internals.At(root, address), depth);
        }

        file.Admit(depth);
        return empty;
    }

    private MatStruct ReadStruct(IH5Group group, int depth)
    {
        var fields = Children(group);
        string[] names = [.. fields.Select(field => field.Name)];
        if (fields.Length == 0 || !fields.All(field => HoldsReferences(field) && ClassName(field) is null))
        {
            return new([1, 1], names, [.. fields.Select(field => ReadValue(field, depth + 1))]);
        }

        MatCell[] columns = [.. fields.Select(field => ReadCell((IH5Dataset)field, depth))];
        return columns.Any(column => column.Count != columns[0].Count)
            ? throw file.Damaged("the fields of a struct array differ in length")
            : new(columns[0].Shape, names, [.. Enumerable.Range(0, columns[0].Items.Length)
                .SelectMany(element => columns.Select(column => column.Items[element]))]);
    }

    private MatCell ReadCell(IH5Dataset dataset, int depth)
    {
        var shape = ShapeOf(dataset);
        file.AdmitText(MatValue.CountOf(shape));
        return new(shape, [.. MemoryMarshal.Cast<NativeObjectReference1, ulong>(
            dataset.Read<NativeObjectReference1[]>()).ToArray()
            .Select(address => ReadReferred(address, depth + 1))]);
    }

    private MatValue ReadDataset(IH5Dataset dataset, string? className, int depth)
    {
        if (HoldsReferences(dataset))
        {
            return ReadCell(dataset, depth);
        }

        var (shape, kind) = (ShapeOf(dataset), ClassOf(className) ?? MatClass.Double);
        SampleType? type = (dataset.Type.Class, dataset.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 4 or 8) => new(SampleKind.Float, dataset.Type.Size),
            (H5DataTypeClass.FixedPoint, 1 or 2 or 4 or 8) =>
                new(dataset.Type.FixedPoint.IsSigned ? SampleKind.Signed : SampleKind.Unsigned, dataset.Type.Size),
            _ => null,
        };
        if (type is null)
        {
            return new MatOther(
                shape, dataset.Type.Class == H5DataTypeClass.Compound ? "complex numbers" : "HDF5 data");
        }

        if (MatValue.CountOf(shape) == 0 || dataset.AttributeExists("MATLAB_empty"))
        {
            return kind switch
            {
                MatClass.Char => MatText.Of(""),
                MatClass.Cell => new MatCell([0, 0], []),
                _ => MatNumbers.Empty,
            };
        }

        var numbers = new MatNumbers(shape, kind, type, new Hdf5Numbers(file, stream, dataset, type), 0);
        if (kind != MatClass.Char)
        {
            return kind is >= MatClass.Double and <= MatClass.UInt64
                ? numbers with { IsLogical = className == "logical" }
                : throw file.Damaged($"a {className} holds plain numbers");
        }

        file.AdmitText(numbers.Count);
        return new MatText(shape, string.Concat(numbers.ToArray().Select(code => (char)code)));
    }

    private long[] ShapeOf(IH5Dataset dataset)
    {
        if (Hdf5Internals.IsStoredElsewhere(dataset))
        {
            throw Elsewhere();
        }

        long[] shape = [.. dataset.Space.Dimensions.Reverse().Select(size => (long)Math.Min(size, long.MaxValue))];
        claimed += MatValue.CountOf([.. shape, Math.Abs((long)dataset.Type.Size)]);
        return claimed > Unpacked.MaxRatio * stream.Length
            ? throw file.Damaged($"an array claims {string.Join(" by ", shape)} values, more than the file can hold")
            : shape.Length switch { 0 => [1, 1], 1 => [shape[0], 1], _ => shape };
    }

    private RecordingException Elsewhere() =>
        new($"{file.Name} has HDF5 links to other places or files, which are not followed. Save it from MATLAB.");
}

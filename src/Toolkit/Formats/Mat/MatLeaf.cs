namespace WaveletIca.Toolkit.Formats;

/// <summary>A value somewhere in a MAT-file, and the way to it.</summary>
/// <param name="Scope">The struct that its field is in, such as "data.", or "" for a variable.</param>
/// <param name="Field">The name of that field or variable.</param>
/// <param name="Indices">The cells that it lies in below that, such as "{2}".</param>
/// <param name="Value">The value.</param>
internal sealed record MatLeaf(string Scope, string Field, string Indices, MatValue Value)
{
    /// <summary>As MATLAB would write it: data.trial{2}.</summary>
    public string Path => Scope + Field + Indices;

    /// <summary>The longer side, which is taken to be time.</summary>
    public long Length => Value.Shape.Max();

    public bool IsVector => Length == Value.Count;

    public override string ToString() => $"{Mention.Printable(Path)} ({string.Join(" by ", Value.Shape)})";

    /// <summary>Every value in the file, each before those that it holds.</summary>
    public static List<MatLeaf> All(MatFile file)
    {
        var all = new List<MatLeaf>();
        void Visit(MatLeaf leaf)
        {
            all.Add(leaf);
            file.AdmitText(leaf.Indices.Length);
            if (leaf.Value is MatCell cell)
            {
                foreach (var (index, item) in cell.Items.Index())
                {
                    Visit(leaf with { Indices = $"{leaf.Indices}{{{index + 1}}}", Value = item });
                }
            }
            else if (leaf.Value is MatStruct record)
            {
                for (var element = 0; element < record.Length; element++)
                {
                    VisitFields(record, element, leaf.Path + (record.Length == 1 ? "." : $"({element + 1})."));
                }
            }
        }

        void VisitFields(MatStruct record, int element, string scope)
        {
            file.AdmitText(scope.Length);
            foreach (var (index, field) in record.Fields.Index())
            {
                Visit(new(scope, field, "", record.Values[(element * record.Fields.Length) + index]));
            }
        }

        VisitFields(file.Variables, 0, "");
        return all;
    }

    /// <summary>The same tree with some values exchanged. They are told apart by identity.</summary>
    public static MatValue Exchange(MatValue value, IReadOnlyDictionary<MatValue, MatValue> changes) =>
        changes.GetValueOrDefault(value) ?? value switch
        {
            MatCell cell => cell with { Items = [.. cell.Items.Select(item => Exchange(item, changes))] },
            MatStruct record => record with { Values = [.. record.Values.Select(item => Exchange(item, changes))] },
            _ => value,
        };

    /// <summary>
    /// The values of the given names that go with this one: in its struct, or else in the nearest around that, and in
    /// no cell or the same cell. Case and underscores do not count.
    /// </summary>
    public MatLeaf[] Beside(IEnumerable<MatLeaf> all, string[] names, Func<MatValue, bool> fits) =>
        all.Where(other => Scope.StartsWith(other.Scope, StringComparison.Ordinal)
                && (other.Indices == "" || other.Indices == Indices)
                && names.Contains(other.Field.Replace("_", "").ToLowerInvariant())
                && fits(other.Value))
            .GroupBy(other => other.Scope.Length).MaxBy(group => group.Key)?.ToArray() ?? [];
}

using System.Text.Json;

namespace WaveletIca;

/// <summary>A value in a JSON document that knows its own name, so that a wrong one can be pointed out.</summary>
internal readonly struct JsonField(JsonElement element, string name)
{
    public bool IsNull => element.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    public double Number =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var value) && double.IsFinite(value)
            ? value
            : throw Wrong("a number");

    public double? OptionalNumber => IsNull ? null : Number;

    public int Integer => (int)Whole(int.MinValue, int.MaxValue);

    public int? OptionalInteger => IsNull ? null : Integer;

    public bool Flag =>
        element.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? element.GetBoolean()
            : throw Wrong("true or false");

    public string Text => element.ValueKind == JsonValueKind.String ? element.GetString()! : throw Wrong("text");

    public JsonField this[string member] =>
        element.ValueKind == JsonValueKind.Object
            ? new(element.TryGetProperty(member, out var value) ? value : default, member)
            : throw Wrong("an object");

    public long Whole(long least, long most) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetInt64(out var value) && value >= least
            && value <= most
            ? value
            : throw Wrong("a whole number in range");

    public T Word<T>()
        where T : struct, Enum =>
        Text is [>= 'A', ..] && Enum.TryParse<T>(Text, ignoreCase: true, out var value) && Enum.IsDefined(value)
            ? value
            : throw Wrong("a known word");

    public T[] Items<T>(Func<JsonField, T> read, int? count = null)
    {
        if (element.ValueKind != JsonValueKind.Array || element.GetArrayLength() != (count ?? element.GetArrayLength()))
        {
            throw Wrong(count is null ? "a list" : $"a list of {count}");
        }

        var label = name;
        return [.. element.EnumerateArray().Select(item => read(new(item, label)))];
    }

    public double[] Numbers(int count) => Items(item => item.Number, count);

    /// <summary>Room is made only for rows that are really there.</summary>
    public double[,] Matrix(int? height, int width)
    {
        var rows = Items(row => row.Numbers(width), height);
        var matrix = new double[rows.Length, width];
        for (var row = 0; row < rows.Length; row++)
        {
            Buffer.BlockCopy(rows[row], 0, matrix, row * width * sizeof(double), width * sizeof(double));
        }

        return matrix;
    }

    private FormatException Wrong(string expected) =>
        new(element.ValueKind == JsonValueKind.Undefined ? $"it has no {name}" : $"{name} should hold {expected}");
}

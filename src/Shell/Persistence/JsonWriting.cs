using System.Text.Json;

namespace WaveletIca;

/// <summary>
/// Members that <see cref="Utf8JsonWriter"/> has no single call for. The toolkit compiles this file too, so that the
/// model file and the tool's JSON spell them alike.
/// </summary>
internal static class JsonWriting
{
    /// <summary>The name of an enum's value as JSON spells it: "iterationLimit".</summary>
    public static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>JSON has no NaN or infinity, so they are null too.</summary>
    public static void WriteOptional(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            writer.WriteNumber(name, number);
        }
        else
        {
            writer.WriteNull(name);
        }
    }

    public static void WriteArray<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> write)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        writer.WriteEndArray();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> write) =>
        writer.WriteArray(name, items, item =>
        {
            writer.WriteStartObject();
            write(item);
            writer.WriteEndObject();
        });

    public static void WriteStrings(this Utf8JsonWriter writer, string name, IEnumerable<string> items) =>
        writer.WriteArray(name, items, writer.WriteStringValue);

    public static void WriteNumbers(this Utf8JsonWriter writer, string name, double[] values)
    {
        writer.WriteStartArray(name);
        Array.ForEach(values, writer.WriteNumberValue);
        writer.WriteEndArray();
    }

    public static void WriteMatrix(this Utf8JsonWriter writer, string name, double[,] matrix)
    {
        writer.WriteStartArray(name);
        for (var row = 0; row < matrix.GetLength(0); row++)
        {
            writer.WriteStartArray();
            for (var column = 0; column < matrix.GetLength(1); column++)
            {
                writer.WriteNumberValue(matrix[row, column]);
            }

            writer.WriteEndArray();
            if (writer.BytesPending > 1 << 16)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }

    public static void WriteEnding(this Utf8JsonWriter writer, IcaModel model)
    {
        writer.WriteBoolean("converged", model.Converged);
        writer.WriteString("stopReason", JsonWriting.Word(model.StopReason));
        writer.WriteNumber("iterations", model.Iterations);
    }

    public static void WriteTrace(this Utf8JsonWriter writer, IcaModel model)
    {
        writer.WriteStartArray("trace");
        foreach (var point in model.Trace)
        {
            writer.WriteStartObject();
            writer.WriteNumber("iteration", point.Iteration);
            writer.WriteOptional("contrast", point.Contrast);
            writer.WriteOptional("residual", point.Residual);
            writer.WriteOptional("amariError", point.AmariError);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}

using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace WaveletIca.Toolkit.Study;

/// <summary>The JSON files of a dataset and of a derivative.</summary>
internal static class JsonFile
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The members of several files as one object. A later file's override.</summary>
    public static JsonObject Merged(params IEnumerable<string> paths)
    {
        var merged = new JsonObject();
        foreach (var path in paths)
        {
            try
            {
                using var document = JsonDocument.Parse(File.ReadAllText(path), new() { AllowTrailingCommas = true });
                foreach (var member in document.RootElement.EnumerateObject())
                {
                    merged[member.Name] = JsonNode.Parse(JsonSerializer.Serialize(member.Value));
                }
            }
            catch (Exception failure) when (failure is JsonException or InvalidOperationException)
            {
                var line = failure is JsonException { LineNumber: { } number } ? $", line {number + 1}" : "";
                throw new RecordingException($"{path}{line} is not a valid JSON object. Mend it.");
            }
        }

        return merged;
    }

    /// <summary>A file that we keep for ourselves. Null if it is missing or damaged, as it can be made again.</summary>
    public static T? Recall<T>(string path)
        where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllText(path), Style) : null;
        }
        catch (Exception failure) when (failure is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static byte[] ToBytes<T>(T value) => Encoding.UTF8.GetBytes(JsonSerializer.Serialize(value, Style) + "\n");
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace WaveletIca.Native;

/// <summary>Reads options from JSON. The reader is generated from the record, so it knows every new member.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(IcaOptions))]
internal sealed partial class OptionsText : JsonSerializerContext
{
    public static IcaOptions? Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            return text.IsEmpty ? null : JsonSerializer.Deserialize(text, Default.IcaOptions);
        }
        catch (JsonException failure)
        {
            throw new ArgumentException(failure.Path is ['$', '.', .. var path] ? Fault(path) : NoObject);
        }
        catch (NotSupportedException)
        {
            throw new ArgumentException("trueMixing cannot be given as JSON. Leave it out.");
        }
    }

    private const string NoObject = """The options are not a JSON object. Write them as {"components": 3}.""";

    private static string Fault(string path)
    {
        var name = path.Split('[')[0];
        var members = Default.IcaOptions.Properties;
        if (members.FirstOrDefault(member => member.Name == name)?.PropertyType is not { } declared)
        {
            return $"There is no option {name}. The options are {string.Join(", ", members.Select(m => m.Name))}.";
        }

        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        return $"The option {path} must be " + Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}.",
            TypeCode.Boolean => "true or false.",
            TypeCode.Int32 => "a whole number within 32 bits.",
            TypeCode.Double => "a finite number.",
            _ => "of the type that IcaOptions gives it.",
        };
    }
}

using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace WaveletIca.Integration.Promises;

/// <summary>Whatever the tool can fit or transform, a caller of the library can.</summary>
public class LayerTests
{
    /// <summary>
    /// The signature files of the core that the toolkit may call. None of them fits or applies a model.
    /// </summary>
    private static readonly string[] Open =
    [
        "Signal/*.fsi", "Simulation/*.fsi", "Paper/*.fsi", "Contrast/Joint/*.fsi", "Data/Rounding.fsi",
        "Numerics/Blocks.fsi",
    ];

    [Fact]
    public void The_toolkit_sees_only_the_public_API_of_the_shell() =>
        Assert.DoesNotContain(
            typeof(Ica).Assembly.GetCustomAttributes(false).OfType<InternalsVisibleToAttribute>(),
            friend => friend.AssemblyName is "WaveletIca.Toolkit" or "wavelet-ica");

    [Fact]
    public void What_the_toolkit_calls_in_the_core_is_in_the_signature_files_open_to_it()
    {
        var core = Path.Combine(Paths.Root, "src", "Core");
        var declared = Open.SelectMany(pattern => Directory.GetFiles(core, pattern))
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"(?m)^(?:module|type|and) internal ([\w.]+)"))
            .Select(match => match.Groups[1].Value.Split('.')[^1]);
        var used = CoreTypesUsedBy(typeof(Toolkit.Recording).Assembly.Location);
        Assert.Contains("HighPass", used);
        Assert.Empty(used.Select(name => Regex.Replace(name, @"Module$|`\d$", "")).Except(declared));
    }

    private static string[] CoreTypesUsedBy(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        return [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Where(type => metadata.GetString(type.Namespace).StartsWith("WaveletIca.Core", StringComparison.Ordinal))
            .Select(type => metadata.GetString(type.Name))];
    }
}

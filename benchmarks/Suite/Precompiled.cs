using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace WaveletIca.Benchmarks;

/// <summary>A copy of this program with the precompiled library that `dotnet pack` makes, so that a first fit takes
/// what it takes a user of the package.</summary>
internal sealed class Precompiled : IDisposable
{
    private const string Packed = "src/Shell/obj/Release/net10.0/precompiled";

    private static readonly string[] Library = ["WaveletIca.dll", "WaveletIca.Core.dll"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("wavelet-ica-");

    private Precompiled()
    {
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            var name = Path.GetFileName(file);
            File.Copy(Library.Contains(name) ? Path.Combine(Packed, name) : file, Path.Combine(folder.FullName, name));
        }
    }

    public Contender Contender => Contender.From(folder.FullName);

    /// <summary>The copy, or null if the library has not been packed since it last changed.</summary>
    public static Precompiled? Find() => Library.All(IsCurrent) ? new Precompiled() : null;

    public void Dispose() => folder.Delete(recursive: true);

    private static bool IsCurrent(string name) =>
        File.Exists(Path.Combine(Packed, name)) && Build(Path.Combine(Packed, name)) == Build(Path.Combine(AppContext.BaseDirectory, name));

    /// <summary>What tells one compilation of an assembly from another. Precompiling keeps it.</summary>
    private static Guid Build(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        var metadata = image.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
    }
}

using System.Reflection;
using PublicApiGenerator;

namespace WaveletIca.Integration.Promises;

/// <summary>The public API must be the recorded one, so that no break, and no addition, goes in unseen.</summary>
public class PublicApiTests
{
    [Theory]
    [InlineData("WaveletIca")]
    [InlineData("WaveletIca.Toolkit")]
    public void IsAsRecorded(string assembly)
    {
        var path = Path.Combine(Paths.Root, "tests", "Integration", "Promises", $"{assembly}.api.txt");
        var api = ApiOf(Assembly.Load(assembly));
        if (Environment.GetEnvironmentVariable("RECORD_API") == "1")
        {
            File.WriteAllText(path, api);
        }

        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), api);
        Assert.DoesNotContain("FSharp", api);
    }

    [Fact]
    public void TheCoreHasNone() =>
        Assert.Empty(Assembly.Load("WaveletIca.Core").GetExportedTypes().Select(type => type.FullName));

    private static string ApiOf(Assembly assembly)
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false };
        var matrices =
            from type in assembly.GetExportedTypes()
            from method in type.GetMembers().OfType<MethodBase>()
            where $"{method}".Contains("[,]")
            select $"// {type.Name}: {method}";
        string[] parts =
        [
            assembly.GeneratePublicApi(options),
            "// The listing above writes a matrix as a vector. These are the members that take or give one.",
            .. matrices.Order(StringComparer.Ordinal),
            "",
        ];
        return string.Join('\n', parts).ReplaceLineEndings("\n");
    }
}

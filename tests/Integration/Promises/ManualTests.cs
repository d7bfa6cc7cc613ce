using System.Diagnostics;
using System.Text.RegularExpressions;

namespace WaveletIca.Integration.Promises;

public class ManualTests
{
    /// <summary>The C# blocks of a page, in order, are one program, run beside a copy of the samples.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/api.md")]
    public async Task TheCodeRuns(string page)
    {
        var blocks = Regex.Matches(File.ReadAllText(Path.Combine(Paths.Root, page)), "(?s)```csharp(.*?)```");
        Assert.NotEmpty(blocks);
        using var scratch = new Scratch();
        File.WriteAllText(scratch["Program.cs"], string.Concat(blocks.Select(block => block.Groups[1].Value)));
        File.WriteAllText(scratch["Page.csproj"], $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <RunAnalyzers>false</RunAnalyzers>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{typeof(Ica).Assembly.Location}" />
                <Reference Include="{typeof(Toolkit.Report.Verdict).Assembly.Location}" />
              </ItemGroup>
            </Project>
            """);
        Directory.CreateDirectory(scratch["samples"]);
        foreach (var sample in Directory.GetFiles(Path.Combine(Paths.Root, "samples")))
        {
            File.Copy(sample, scratch[$"samples/{Path.GetFileName(sample)}"]);
        }

        using var run = Process.Start(new ProcessStartInfo("dotnet", ["run", "--disable-build-servers"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var output = await Task.WhenAll(run.StandardOutput.ReadToEndAsync(), run.StandardError.ReadToEndAsync());
        await run.WaitForExitAsync();

        Assert.True(run.ExitCode == 0, string.Concat(output));
        Assert.NotEmpty(output[0]);
    }
}

using System.Diagnostics;
using System.Text.Json;
using WaveletIca.Toolkit.Commands;

namespace WaveletIca.Integration;

/// <summary>What a run of the tool gave.</summary>
internal sealed record ToolResult(int Code, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Succeeded().Out).RootElement;

    public ToolResult Succeeded()
    {
        Assert.True(Code == 0, $"exit code {Code}: {Error}");
        return this;
    }

    /// <summary>Asserts the exit code, and that the message has each of the given parts.</summary>
    public void Failed(int code, params string[] parts)
    {
        Assert.True(Code == code, $"exit code {Code}: {Error}");
        Assert.All(parts, part => Assert.True(Error.Contains(part), $"\"{part}\" is not in: {Error}"));
    }
}

/// <summary>Runs the command-line tool.</summary>
internal static class Tool
{
    /// <summary>In this process, which is much quicker than starting one.</summary>
    public static ToolResult Run(params string[] arguments) => Run(CancellationToken.None, arguments);

    public static ToolResult Run(CancellationToken cancellation, params string[] arguments)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        var code = Cli.Program.run(new CommandContext(output, error, cancellation), arguments);
        return new(code, output.ToString(), error.ToString());
    }

    /// <summary>As a process of its own, with all three streams redirected.</summary>
    public static Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo("dotnet", [typeof(Cli.Command).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    /// <summary>Waits for a process and collects what it wrote.</summary>
    public static ToolResult Finish(this Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
    }
}

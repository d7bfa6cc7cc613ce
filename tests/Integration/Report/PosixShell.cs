using System.Diagnostics;

namespace WaveletIca.Integration.Report;

internal static class PosixShell
{
    /// <summary>The words that sh makes of a command line. Skips a [SkippableFact] on Windows.</summary>
    public static string[] Split(string line)
    {
        Skip.If(OperatingSystem.IsWindows(), "There is no POSIX shell.");
        var start = new ProcessStartInfo("sh", ["-c", $@"printf '%s\0' {line}"]) { RedirectStandardOutput = true };
        using var shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd().Split('\0')[..^1];
    }
}

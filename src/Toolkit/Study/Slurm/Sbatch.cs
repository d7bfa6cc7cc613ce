using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace WaveletIca.Toolkit.Study;

/// <summary>What Slurm's sbatch said to a script.</summary>
/// <param name="Job">The job's number, if one was submitted.</param>
/// <param name="Succeeded">With --wait, whether the job succeeded too.</param>
/// <param name="Remarks">Its errors and warnings.</param>
internal sealed record Sbatch(string? Job, bool Succeeded, string Remarks)
{
    public static Sbatch Submit(string script, string[] arguments, CancellationToken cancellation)
    {
        using var process = Start(arguments);
        using var stop = cancellation.Register(process.Kill);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());

        // It does not wait for the script if it refuses an option.
        Disk.Attempt(() => process.StandardInput.Write(script));
        Disk.Attempt(process.StandardInput.Close);
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();

        // A site's own filters may print lines too, and in a federation the cluster's name follows the number.
        var job = output.Result.Split('\n').Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(word => word.Length > 0 && word.All(char.IsAsciiDigit));
        return new(job, process.ExitCode == 0, error.Result.Trim());
    }

    private static Process Start(string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo("sbatch", arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(false),
            })!;
        }
        catch (Win32Exception)
        {
            throw new IOException(
                "Slurm's sbatch is not on the PATH. Run this on the cluster's login node, or leave out --slurm.");
        }
    }
}

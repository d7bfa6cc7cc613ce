using System.ComponentModel;
using System.Diagnostics;

namespace WaveletIca.Benchmarks;

/// <summary>A method that runs in a process of its own, so that ours and the peers are measured alike.</summary>
internal sealed record Contender(string Name, params string[] Command)
{
    /// <summary>NumFlat can take many minutes over one large problem.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    public static Contender Default { get; } = Ours("WaveletIca", "auto");

    public static Contender RowsAlone { get; } = Ours("rows alone", "rows");

    public static Contender SearchAlone { get; } = Ours("search alone", "pairwise");

    public static Contender RefinementAlone { get; } = Ours("refinement alone", "refinement");

    public static Contender NumFlat { get; } = Ours("NumFlat", "numflat");

    public static Contender FastIca { get; } = new("FastICA", "/usr/bin/python3", Script("fastica.py"));

    public static Contender Jade { get; } = new("JADE", "Rscript", Script("ica.R"), "jade");

    public static Contender Infomax { get; } = new("ext. Infomax", "Rscript", Script("ica.R"), "infomax");

    /// <summary>Variables for the method's process.</summary>
    public IReadOnlyList<(string Name, string Value)> Environment { get; init; } = [];

    /// <summary>SOBI on the first so many lags. R's default is 12, and EEGLAB's is 100.</summary>
    public static Contender Sobi(int lags) => new($"SOBI, {lags} lags", "Rscript", Script("ica.R"), $"sobi{lags}");

    /// <summary>The default method, in a copy of this program whose library is the package's precompiled one.</summary>
    public static Contender From(string folder) =>
        Default with { Command = ["dotnet", Path.Combine(folder, Path.GetFileName(Default.Command[1])), .. Default.Command[2..]] };

    public Contender With(string name, string value) => this with { Environment = [.. Environment, (name, value)] };

    /// <summary>One answer for each problem, or null, with the reason on standard error, if the method cannot run.</summary>
    public Answer[]? Solve(IReadOnlyList<Trial> problems, Timing timing = Timing.None)
    {
        var folder = Directory.CreateTempSubdirectory("wavelet-ica-");
        var (input, output) = (Path.Combine(folder.FullName, "in"), Path.Combine(folder.FullName, "out"));
        try
        {
            using (var stream = File.Create(input))
            {
                foreach (var samples in problems.Select(problem => problem.Samples))
                {
                    Batch.Write(stream, samples.GetLength(0), samples.GetLength(1), samples);
                }
            }

            var start = new ProcessStartInfo(Command[0], [.. Command[1..], input, output, $"{timing}"])
            {
                RedirectStandardError = true,
            };

            // These would hold OpenBLAS to an older processor's kernels.
            start.Environment.Remove("OPENBLAS_CORETYPE");
            start.Environment.Remove("OPENBLAS_L2_SIZE");
            foreach (var (name, value) in Environment)
            {
                start.Environment[name] = value;
            }

            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(timing == Timing.Warm && this == NumFlat ? Patience : Timeout.InfiniteTimeSpan))
            {
                process.Kill();
                process.WaitForExit();
                return Skip($"it had not finished after {Patience.TotalSeconds} s.");
            }

            return process.ExitCode == 0
                ? Batch.ReadAnswers(output, problems.Select(problem => problem.Samples.GetLength(1)))
                : Skip(errors.Result.Trim());
        }
        catch (Win32Exception)
        {
            return Skip($"{Command[0]} is not installed.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The mean Amari error on the problems, as a table's cell.</summary>
    public string Score(Trial[] problems) => Solve(problems) is { } answers
        ? Table.MeanError([.. problems.Zip(answers, (problem, answer) => problem.Error(answer.Unmixing))])
        : "";

    private static Contender Ours(string name, string method) =>
        new(name, "dotnet", typeof(Contender).Assembly.Location, "worker", method);

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);

    private Answer[]? Skip(string reason)
    {
        Console.Error.WriteLine($"{Name} is skipped: {reason}");
        return null;
    }
}

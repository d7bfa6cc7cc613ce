using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Microsoft.FSharp.Core;
using NumFlat;
using NumFlat.MultivariateAnalyses;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>The process of a .NET contender. peers/fastica.py measures in the same way.</summary>
internal static class Worker
{
    /// <summary>Long enough for the runtime to optimise all that a fit calls often, even on a slow processor.</summary>
    public const double WarmingSeconds = 6;

    public static void Run(string method, string input, string output, Timing timing)
    {
        using var answers = File.Create(output);
        foreach (var (number, samples) in Batch.ReadProblems(input).Index())
        {
            // Draws of a real recording differ only in their seed.
            var fit = Prepare(method, samples, timing == Timing.None ? 0 : number);
            var unmixing = new double[0, 0];
            double Once() => Seconds(() => unmixing = fit());

            var megabytes = timing == Timing.Warm && number == 0 ? WarmUp(method, Once) : double.NaN;
            var seconds = timing == Timing.Warm ? MedianSeconds(Once) : Once();
            Batch.Write(answers, seconds, megabytes, unmixing);
        }
    }

    public static double Seconds(Action run)
    {
        var start = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Fits until the process is warm, and returns the megabytes that the first of those fits took.</summary>
    private static double WarmUp(string method, Func<double> once)
    {
        // A small fit first, so that loading and compiling the code does not count as memory.
        Prepare(method, Trial.Random(4, 30_000, 0).Samples, 0)();
        GC.Collect();
        var before = ResetPeakMegabytes();
        var spent = once();
        var megabytes = Megabytes("VmHWM") - before;
        while (spent < WarmingSeconds)
        {
            spent += once();
        }

        return megabytes;
    }

    /// <summary>The median of at least three runs and a fifth of a second, or of as many runs as begin within a second.</summary>
    private static double MedianSeconds(Func<double> once)
    {
        List<double> seconds = [];
        while (seconds.Sum() < (seconds.Count < 3 ? 1 : 0.2))
        {
            seconds.Add(once());
        }

        return seconds.Median();
    }

    /// <summary>A fit, with the data already in the form that the method takes.</summary>
    private static Func<double[,]> Prepare(string method, double[,] samples, int seed) => method switch
    {
        "refinement" => () => RefineAlone(samples),
        "numflat" => PrepareNumFlat(samples),
        _ => Prepare(new IcaOptions { Method = Enum.Parse<IcaMethod>(method, ignoreCase: true), Seed = seed }, samples),
    };

    private static Func<double[,]> Prepare(IcaOptions options, double[,] samples) => () => Ica.Fit(samples, options).Unmixing;

    private static double[,] RefineAlone(double[,] samples)
    {
        var settings = SettingsModule.defaults();
        var noSearch = FuncConvert.FromFunc<Passes, double[,], FSharpOption<double[,]>?>((_, _) => null);
        var (execution, rows) = (CoreCall.Execution(null, null, default), RowsModule.ofMatrix(samples));
        return Fit.follow(Methods.onRows(noSearch, settings), execution, Lanes.best(), settings, rows).Unmixing;
    }

    private static Func<double[,]> PrepareNumFlat(double[,] samples)
    {
        var size = samples.GetLength(1);
        var values = Matrix.entries(samples).ToArray();
        Vec<double>[] rows = [.. Enumerable.Range(0, samples.GetLength(0)).Select(t => new Vec<double>(values.AsMemory(t * size, size)))];

        return () =>
        {
            var unmixing = new double[size, size];
            try
            {
                var found = new IndependentComponentAnalysis(rows, size).DemixingMatrix;
                for (var i = 0; i < unmixing.Length; i++)
                {
                    unmixing[i / size, i % size] = found[i / size, i % size];
                }
            }
            catch (FittingFailureException)
            {
                Matrix.entries(unmixing).Fill(double.NaN);
            }

            return unmixing;
        };
    }

    private static double ResetPeakMegabytes()
    {
        if (OperatingSystem.IsLinux())
        {
            File.WriteAllText("/proc/self/clear_refs", "5");
        }

        return Megabytes("VmRSS");
    }

    private static double Megabytes(string field) =>
        OperatingSystem.IsLinux()
            ? double.Parse(File.ReadLines("/proc/self/status").First(line => line.StartsWith(field))[(field.Length + 1)..^2]) * 1024 / 1e6
            : double.NaN;
}

using System.Diagnostics;
using Microsoft.FSharp.Core;
using NumFlat;
using NumFlat.MultivariateAnalyses;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>The process of a .NET contender. peers/fastica.py measures in the same way.</summary>
internal static class Worker
{
    public static void Run(string method, string input, string output, bool timed)
    {
        using var answers = File.Create(output);
        foreach (var samples in Batch.ReadProblems(input))
        {
            var fit = Prepare(method, samples);
            if (!timed)
            {
                Batch.Write(answers, double.NaN, double.NaN, fit());
                continue;
            }

            // A small fit first, so that loading and compiling the code does not count as memory.
            Prepare(method, Trial.Random(4, 30_000, 0).Samples)();
            GC.Collect();
            var before = ResetPeakMegabytes();
            var unmixing = fit();
            var megabytes = Megabytes("VmHWM") - before;
            Batch.Write(answers, WarmSeconds(() => fit()), megabytes, unmixing);
        }
    }

    public static double Seconds(Action run)
    {
        var start = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median of two seconds' worth of runs, at least three, after two seconds of warming.</summary>
    private static double WarmSeconds(Action run)
    {
        Repeat(run, 1);
        var seconds = Repeat(run, 3);
        return seconds.Order().ElementAt(seconds.Count / 2);
    }

    private static List<double> Repeat(Action run, int least)
    {
        var (seconds, all) = (new List<double>(), Stopwatch.StartNew());
        while (seconds.Count < least || all.Elapsed.TotalSeconds < 2)
        {
            seconds.Add(Seconds(run));
        }

        return seconds;
    }

    /// <summary>A fit, with the data already in the form that the method takes.</summary>
    private static Func<double[,]> Prepare(string method, double[,] samples) => method switch
    {
        "auto" => () => Ica.Fit(samples).Unmixing,
        "pairwise" => () => Ica.Fit(samples, new IcaOptions { Method = IcaMethod.Pairwise }).Unmixing,
        "refinement" => () => RefineAlone(samples),
        _ => PrepareNumFlat(samples),
    };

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

using MathNet.Numerics.Statistics;
using WaveletIca.Core;
using WaveletIca.Core.Paper;
using static WaveletIca.Toolkit.Research.Reproduction.MarkdownTable;

namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>Tables 3 to 5: descents of the joint method, with the default method on the same data.</summary>
internal static class DescentTables
{
    /// <summary>The paper cuts the descents of Table 5 short here.</summary>
    private const int Truncation = 5;

    /// <summary>Where ours of Table 5 stop: an iteration in eight dimensions takes about a second.</summary>
    private const int Continuation = 12;

    /// <summary>More iterations than any other descent here needs.</summary>
    private const int Unhurried = 100;

    /// <summary>A level at which heavy-tailed samples spread over several cells.</summary>
    private const int FinerLevel = 5;

    public static string Table3(Replication study)
    {
        const int Runs = 20;
        var summary = new MarkdownTable(
            "sources", "d", "j", "n", "paper", "joint, median", "worst", "iterations", "default, median");
        var traces =
            new MarkdownTable("sources", "d", "j", "n", "iteration", "paper, contrast", "ours", "paper, Amari", "ours");
        foreach (var (row, (setting, contrasts, errors)) in Published.Table3.Index())
        {
            var runs =
                study.Repeat(Runs, row, Published.Table3.Length, seed => Compare(study, setting, Draw(setting, seed)));
            object[] label = [setting.Law, setting.Sources, setting.Level, setting.Samples];
            summary.Add([
                .. label,
                Fixed(errors[^1], 2),
                Fixed(runs.Select(run => run.Joint.Errors[^1]).Median(), 2),
                Fixed(runs.Max(run => run.Joint.Errors[^1]), 2),
                Fixed(runs.Average(run => run.Joint.Errors.Length - 1), 1),
                Fixed(runs.Select(run => run.Default).Median(), 2),
            ]);

            var first = runs[0].Joint;
            for (var i = 0; i < Math.Max(errors.Length, first.Errors.Length); i++)
            {
                string At(double[] values, Func<double, string> format) => i < values.Length ? format(values[i]) : "";
                traces.Add([
                    .. i == 0 ? label : ["", "", "", ""],
                    i,
                    At(contrasts, Scientific),
                    At(first.Contrasts, value => Scientific(Scale(setting) * value)),
                    At(errors, value => Fixed(value, 2)),
                    At(first.Errors, value => Fixed(value, 2)),
                ]);
            }
        }

        return "## Table 3: examples of descent\n\n"
            + $"Final Amari error: the paper's one run, and {study.Runs ?? Runs} random mixings of ours."
            + $"\n\n{summary}\nThe paper's run beside our first, with contrasts in the paper's scale.\n\n{traces}";
    }

    public static string Table4(Replication study)
    {
        const int Runs = 100;
        var errors = new MarkdownTable(
            "sources", "paper, start", "ours", "paper, end", "ours", "below truth",
            "mixed, start", "joint", $"joint, j = {FinerLevel}", "default");
        var contrasts = ContrastTable("sources");
        foreach (var (row, paper) in Published.Table4.Index())
        {
            var setting = paper.Setting;
            var runs = study.Repeat(Runs, row, Published.Table4.Length, seed =>
            {
                var problem = Draw(setting, seed);
                return (
                    Unmixed: Descend(study, setting, Experiments.unmixed(problem)),
                    Mixed: Compare(study, setting, problem),
                    Finer: Descend(study, setting with { Level = FinerLevel }, problem));
            });
            errors.Add(
                setting.Law,
                Fixed(paper.StartError, 1),
                Fixed(runs.Average(run => run.Unmixed.Errors[0]), 1),
                Fixed(paper.EndError, 2),
                MeanOf(runs.Select(run => run.Unmixed.Errors[^1])),
                Percent(runs.Average(run => run.Unmixed.BelowTruth ? 1.0 : 0.0)),
                Fixed(runs.Average(run => run.Mixed.Joint.Errors[0]), 1),
                MeanOf(runs.Select(run => run.Mixed.Joint.Errors[^1])),
                MeanOf(runs.Select(run => run.Finer.Errors[^1])),
                MeanOf(runs.Select(run => run.Mixed.Default)));
            contrasts.Add([setting.Law, .. ContrastCells(paper, [.. runs.Select(run => run.Unmixed)], int.MaxValue)]);
        }

        return "## Table 4: d = 2, n = 10,000, j = 3\n\n"
            + $"Mean Amari error of {study.Runs ?? Runs} runs, with its standard error. "
            + "The first columns start as the paper does, from unmixed\n"
            + "sources; the last four from a random mixing. \"Below truth\" "
            + $"is the share of descents that end below the contrast\nof the true rotation.\n\n{errors}\n"
            + $"Mean contrast from the paper's start, in the paper's scale.\n\n{contrasts}";
    }

    public static string Table5(Replication study)
    {
        var errors = new MarkdownTable(
            "n", "d", "L", "runs", "paper, start", "ours", "paper, end", "ours",
            $"ours, up to {Continuation}", "default");
        var contrasts = ContrastTable("n", "d", "L");
        foreach (var (row, paper) in Published.Table5.Index())
        {
            var setting = paper.Setting;
            var runs = study.Repeat(
                setting.Sources <= 4 ? 100 : 10,
                row,
                Published.Table5.Length,
                seed => Compare(study, setting, Experiments.unmixed(Draw(setting, seed)), Continuation));
            object[] label = [setting.Samples, setting.Sources, setting.Precision];
            errors.Add([
                .. label,
                runs.Length,
                Fixed(paper.StartError, 1),
                Fixed(runs.Average(run => run.Joint.Errors[0]), 1),
                Fixed(paper.EndError, 2),
                MeanOf(runs.Select(run => After(run.Joint.Errors, Truncation))),
                MeanOf(runs.Select(run => run.Joint.Errors[^1])),
                MeanOf(runs.Select(run => run.Default)),
            ]);
            contrasts.Add([.. label, .. ContrastCells(paper, [.. runs.Select(run => run.Joint)], Truncation)]);
        }

        return "## Table 5: uniform sources, j = 2\n\n"
            + $"Mean Amari error, with its standard error. The end is after {Truncation} "
            + $"iterations at most, as in the paper.\n\n{errors}\nMean contrast, in the paper's scale.\n\n{contrasts}";
    }

    private static Problem Draw(Published.Setting setting, int seed) =>
        Problems.problem([.. Enumerable.Repeat(setting.Law, setting.Sources)], setting.Samples, seed, 0);

    private static Experiments.Trial Descend(
        Replication study, Published.Setting setting, Problem problem, int iterations = Unhurried) =>
        Experiments.descend(setting.Level, setting.Precision, iterations, study.Serial, problem);

    private static (Experiments.Trial Joint, double Default) Compare(
        Replication study, Published.Setting setting, Problem problem, int iterations = Unhurried)
    {
        var model = Ica.Fit(problem.Samples, new IcaOptions { Threads = 1 }, null, study.Cancellation);
        return (Descend(study, setting, problem, iterations), Experiments.error(problem, model.Unmixing));
    }

    private static double Scale(Published.Setting setting) => Experiments.printedScale(4, setting.Sources);

    private static double After(double[] trace, int iterations) => trace[Math.Min(iterations, trace.Length - 1)];

    private static MarkdownTable ContrastTable(params string[] labels) =>
        new([.. labels, "paper, start", "ours", "paper, end", "ours", "paper, iterations", "ours"]);

    private static string[] ContrastCells(Published.Average paper, Experiments.Trial[] trials, int iterations) =>
    [
        Scientific(paper.StartContrast),
        Scientific(Scale(paper.Setting) * trials.Average(trial => trial.Contrasts[0])),
        Scientific(paper.EndContrast),
        Scientific(Scale(paper.Setting) * trials.Average(trial => After(trial.Contrasts, iterations))),
        Fixed(paper.Iterations, 1),
        Fixed(trials.Average(trial => Math.Min(iterations, trial.Contrasts.Length - 1)), 1),
    ];
}

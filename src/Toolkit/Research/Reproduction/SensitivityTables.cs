using MathNet.Numerics.Statistics;
using WaveletIca.Core.Paper;
using static WaveletIca.Toolkit.Research.Reproduction.MarkdownTable;

namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>Tables 1 and 2: the contrast of uniform samples at each level, before and after a slight turn.</summary>
internal static class SensitivityTables
{
    public static string Table1(Replication study) =>
        Run(study, "Table 1: d = 2, n = 100,000, half a degree", Published.Table1, 2, 100_000, Math.PI / 360, 20);

    public static string Table2(Replication study) =>
        Run(study, "Table 2: d = 4, n = 50,000, Amari error 0.5", Published.Table2, 4, 50_000, 0.005, 10);

    private static string Run(
        Replication study, string title, Published.Sensitivity[] columns, int d, int n, double angle, int runs)
    {
        var table = new MarkdownTable(
            "wavelet", "j", "paper, independent", "ours", "theory", "z", "paper, mixed", "ours", "turn raises it");
        foreach (var (column, paper) in columns.Index())
        {
            var taps = (int)paper.Wavelet;
            var scale = Experiments.printedScale(taps, d);
            var results = study.Repeat(runs, column, columns.Length, seed =>
            {
                var (independent, mixed) = Experiments.slightlyTurned(d, n, angle, seed);
                double Contrast(int level, Points points) =>
                    scale * Estimator.contrast(
                        Form.Cheapest, new Grid(taps, level, true), 10, study.Serial, points).Item1;
                return paper.Independent.Select(
                    (_, j) => (Before: Contrast(j, independent), After: Contrast(j, mixed))).ToArray();
            });

            foreach (var (level, printed) in paper.Independent.Index())
            {
                var before = new RunningStatistics(results.Select(run => run[level].Before));
                var raised = results.Average(run => run[level].After > run[level].Before ? 1.0 : 0.0);
                table.Add(
                    paper.Wavelet,
                    level,
                    Scientific(printed),
                    Scientific(before.Mean),
                    Scientific(scale * Experiments.bias(level, d, n)),
                    level < Resolution.lowest(taps) ? "" : Fixed(Distance(printed, before), 1),
                    Scientific(paper.Mixed[level]),
                    Scientific(results.Average(run => run[level].After)),
                    level == 0 ? "" : Percent(raised));
            }
        }

        return $"## {title}\n\nOurs are means of {study.Runs ?? runs} samples, in the paper's scale. "
            + "z is the paper's independent "
            + $"value less ours, in standard\ndeviations of one sample; it is blank where 2^j ≤ 2N − 1.\n\n{table}";
    }

    /// <summary>
    /// Allows for the noise of the paper's one sample, that of our mean, and the paper's rounding to three digits.
    /// </summary>
    private static double Distance(double printed, RunningStatistics ours)
    {
        var lastDigit = Math.Pow(10, Math.Floor(Math.Log10(printed)) - 2);
        var variance = (ours.Variance * (1 + (1.0 / ours.Count))) + (lastDigit * lastDigit / 12);
        return (printed - ours.Mean) / Math.Sqrt(variance);
    }
}

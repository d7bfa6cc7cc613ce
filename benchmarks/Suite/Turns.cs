using MathNet.Numerics.Statistics;

namespace WaveletIca.Benchmarks;

/// <summary>Times several pieces of work in turn, so that a busy moment slows them alike.</summary>
internal static class Turns
{
    /// <summary>The median seconds of each, over half a second's rounds, and three rounds if they begin within two seconds.</summary>
    public static double[] Medians(bool warmFirst, params Action[] runs)
    {
        if (warmFirst)
        {
            Rounds(runs, 1, Worker.WarmingSeconds);
        }

        var rounds = Rounds(runs, 3, 0.5);
        return [.. runs.Select((_, k) => rounds.Select(round => round[k]).Median())];
    }

    private static List<double[]> Rounds(Action[] runs, int wanted, double leastSeconds)
    {
        List<double[]> rounds = [];
        for (var spent = 0.0; spent < (rounds.Count < wanted ? 2 : leastSeconds); spent += rounds[^1].Sum())
        {
            rounds.Add([.. runs.Select(Worker.Seconds)]);
        }

        return rounds;
    }
}

using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>Mean Amari errors on sources that have an order in time, and whether the models' own errors are true.</summary>
internal static class SeriesTable
{
    /// <summary>Long problems vary less from draw to draw, and cost more.</summary>
    private const int ShortRuns = 96, LongRuns = 12;

    public static void Print(int seed, bool withPeers)
    {
        Contender[] others = withPeers ? [Contender.RowsAlone, Contender.FastIca, Contender.Sobi(12), Contender.Sobi(100)] : [];
        Console.WriteLine($"Seeds from {seed}.");
        Table.Head([
            "Sources", "d × n", "Runs", "WaveletIca", .. others.Select(other => other.Name),
            "95% intervals that cover", "Fits that report dependence",
        ]);

        foreach (var (name, runs, draw) in Simulated().Concat(Trial.HasRecordings ? Real() : []))
        {
            Trial[] problems = [.. Enumerable.Range(seed, runs).Select(draw)];
            seed += runs;
            var fits = Array.ConvertAll(problems, problem => (Trial: problem, Model: Ica.Fit(problem.Samples)));
            Table.Row([
                name,
                $"{problems[0].Samples.GetLength(1)} × {problems[0].Samples.GetLength(0):N0}",
                $"{runs}",
                Table.MeanError([.. fits.Select(fit => fit.Trial.Error(fit.Model.Unmixing))]),
                .. others.Select(other => other.Score(problems)),
                Table.Percent([.. fits.SelectMany(fit => fit.Trial.Covered(fit.Model))]),
                Table.Percent([.. fits.Select(fit => fit.Model.Diagnostics.DependenceRemains)]),
            ]);
        }
    }

    private static IEnumerable<(string Name, int Runs, Func<int, Trial> Draw)> Simulated() =>
    [
        ("white", ShortRuns, seed => Series.Of(4, 4000, seed, Series.White)),
        ("rhythms", ShortRuns, seed => Series.Of(6, 10_000, seed, Series.Rhythm)),
        ("loudness", ShortRuns, seed => Series.Of(6, 10_000, seed, Series.Loudness)),
        ("filtered", ShortRuns, seed => Series.Of(6, 10_000, seed, Series.Filtered)),
        ("those four kinds", ShortRuns, seed => Series.Of(8, 10_000, seed, Series.White, Series.Rhythm, Series.Loudness, Series.Filtered)),
        ("slopes", ShortRuns / 4, seed => Series.Of(4, 10_000, seed, Series.Slope)),
        ("chirps", ShortRuns / 4, seed => Series.Of(4, 10_000, seed, Series.Chirp)),
        ("beats", ShortRuns / 4, seed => Series.Of(4, 10_000, seed, Series.Beats)),
        ("bursts", ShortRuns / 4, seed => Series.Of(4, 10_000, seed, Series.Bursts)),
    ];

    private static IEnumerable<(string Name, int Runs, Func<int, Trial> Draw)> Real()
    {
        var sounds = Trial.SoundSources();
        yield return ("sounds", ShortRuns, seed => Series.Remixed(sounds, 4, 16_000, seed));
        yield return ("sounds", LongRuns, seed => Series.Remixed(sounds, 8, 160_000, seed));
        yield return ("sounds, noise 40 dB down", LongRuns, seed => Series.Remixed(sounds, 8, 160_000, seed, 40));
        yield return ("sounds, noise 20 dB down", LongRuns, seed => Series.Remixed(sounds, 8, 160_000, seed, 20));

        // A peer's sources, so that the problem is not cut to our own measure.
        var eeg = Trial.Eeg();
        if (Contender.FastIca.Solve([eeg]) is [var answer])
        {
            var sources = Problems.mix(answer.Unmixing, eeg.Samples);
            yield return ("EEG sources", LongRuns, seed => Series.Remixed(sources, 16, 30_000, seed));
            yield return ("EEG sources", ShortRuns / 4, seed => Series.Remixed(sources, 16, 7680, seed));
        }
    }
}

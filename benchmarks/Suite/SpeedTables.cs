using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;

namespace WaveletIca.Benchmarks;

/// <summary>Whole fits, on every core, beside FastICA on the same data.</summary>
internal static class SpeedTables
{
    /// <summary>FastICA's time varies severalfold with the draw, so each figure is a median over this many.</summary>
    public const int Draws = 3;

    public static void PrintSpeed()
    {
        using var precompiled = Precompiled.Find();
        var ours = precompiled?.Contender ?? Contender.Default;
        Console.WriteLine(precompiled is null
            ? "The library is not precompiled, so first fits are slower than the package's. Run `dotnet pack src/Shell` first."
            : "The library is precompiled, as in its package.");

        (string Bits, Contender Contender)[] widths = Vector512.IsHardwareAccelerated
            ? [("512", ours), ("256", ours.With("DOTNET_EnableAVX512", "0"))]
            : [(Vector256.IsHardwareAccelerated ? "256" : "128", ours)];

        List<string[]> quality = [];
        Table.Head("Problem", "Bits", "First fit, ms", "Warm, ms", "FastICA, ms", "× FastICA's speed: first", "Warm", "Warm, range over draws");
        foreach (var (name, draw) in Problems())
        {
            Trial[] draws = [.. Enumerable.Range(1, Draws).Select(draw)];
            var peer = Contender.FastIca.Solve(draws, Timing.Warm);
            Answer[]?[] warm = [.. widths.Select(width => Race(name, width.Bits, width.Contender, draws, peer))];

            string Error(Answer[]? answers) => Table.Figure(answers?.Zip(draws, (answer, problem) => problem.Error(answer.Unmixing)).Median());

            quality.Add([
                name, Error(warm[0]), Error(peer), Table.Figure(draws[0].Megabytes), Table.Figure(warm[0]?[0].Megabytes), Table.Figure(peer?[0].Megabytes)]);
        }

        Table.Head("Problem", "Amari error", "FastICA's", "Input, MB", "Peak, MB", "FastICA's");
        quality.ForEach(row => Table.Row(row));
    }

    /// <summary>The warm time of the FastICA that a .NET user would pick, on the problems that it ends in seconds.</summary>
    public static void PrintNumFlat()
    {
        Table.Head("Problem", "Warm, ms", "NumFlat, ms", "× NumFlat's speed");
        foreach (var (name, draw) in Problems())
        {
            Trial[] problem = [draw(1)];
            if (problem[0].Megabytes < 11 && Contender.NumFlat.Solve(problem, Timing.Warm) is [var peer])
            {
                var ours = Contender.Default.Solve(problem, Timing.Warm)?[0].Seconds;
                Table.Row(name, Table.Figure(1000 * ours), Table.Figure(1000 * peer.Seconds), Table.Figure(peer.Seconds / ours));
            }
        }
    }

    public static void PrintScale()
    {
        Table.Head("Rows", "d", "n", "Seconds", "× the row above", "Amari error", "Peak memory / input");
        foreach (var (ordered, series) in ((bool, (int Sources, int Rows)[])[])[
            (false, [(8, 1_000_000), (8, 10_000_000)]),
            (true, [(16, 1_000_000), (16, 4_000_000)]),
            (false, [(64, 200_000), (128, 200_000), (256, 200_000)])])
        {
            double? above = null;
            foreach (var (sources, rows) in series)
            {
                Trial Draw(int seed) => ordered
                    ? Series.Of(sources, rows, seed, Series.White, Series.Rhythm, Series.Loudness, Series.Filtered)
                    : Trial.Random(sources, rows, seed);

                var fits = Enumerable.Range(1, Draws).Select(seed => Capped(Draw(seed))).ToArray();
                var seconds = fits.Select(fit => fit.Seconds).Median();
                Table.Row(
                    ordered ? "in order" : "independent",
                    $"{sources}",
                    $"{rows:N0}",
                    Table.Figure(seconds),
                    Table.Figure(seconds / above),
                    Table.Figure(fits.Select(fit => fit.Error).Median()),
                    Table.Figure(fits.Max(fit => fit.Memory)));
                above = seconds;
            }
        }

        // With no limit the collector lets garbage pile up, which says nothing of what a fit needs.
        static (double Seconds, double Error, double Memory) Capped(Trial problem) =>
            Contender.Default.With("DOTNET_GCHeapHardLimit", $"{16L * problem.Samples.Length:X}").Solve([problem], Timing.Warm) is [var answer]
                ? (answer.Seconds, problem.Error(answer.Unmixing), answer.Megabytes / problem.Megabytes)
                : throw new InvalidOperationException("A fit failed with its heap capped at twice its input.");
    }

    /// <summary>Each problem's name, and its draw for a seed.</summary>
    public static IEnumerable<(string Name, Func<int, Trial> Draw)> Problems()
    {
        foreach (var (sources, rows) in ((int, int)[])[(2, 1000), (4, 100_000), (8, 1_000_000), (32, 100_000), (64, 200_000)])
        {
            yield return ($"{sources} × {rows:N0}", seed => Trial.Random(sources, rows, seed));
        }

        if (Trial.HasRecordings)
        {
            yield return ("8 sounds", seed => Trial.Sounds(seed));
            yield return ("EEG, 32 channels", _ => Trial.Eeg());
            yield return ("EEG, 64 channels", _ => Trial.MotorEeg());
        }
    }

    /// <summary>Prints one row, and returns the warm answers. Each ratio is the median of the draws' own.</summary>
    private static Answer[]? Race(string name, string bits, Contender ours, Trial[] draws, Answer[]? peer)
    {
        Answer[] first = [.. draws.SelectMany(problem => ours.Solve([problem], Timing.First) ?? [])];
        var warm = ours.Solve(draws, Timing.Warm);

        static string Milliseconds(Answer[]? answers) => Table.Figure(answers?.Select(answer => 1000 * answer.Seconds).Median());
        double[] Ratios(Answer[]? answers) => [.. (answers ?? []).Zip(peer ?? [], (mine, theirs) => theirs.Seconds / mine.Seconds).Order()];

        var ratios = Ratios(warm);
        Table.Row(
            name,
            bits,
            Milliseconds(first),
            Milliseconds(warm),
            Milliseconds(peer),
            Table.Figure(Ratios(first).Median()),
            Table.Figure(ratios.Median()),
            ratios.Length > 0 ? $"{Table.Figure(ratios[0])} to {Table.Figure(ratios[^1])}" : "");
        return warm;
    }
}

namespace WaveletIca.Benchmarks;

/// <summary>Whole fits, warm and on every core, beside FastICA on the same data.</summary>
internal static class SpeedTables
{
    /// <summary>FastICA's time depends on the draw: on some it runs to its iteration limit. So each row shows the draw
    /// with the median ratio, and the range of all.</summary>
    public static void PrintSpeed()
    {
        const int Draws = 3;
        Table.Head(
            "Problem", "Target", "× FastICA's speed", "Range over draws", "× NumFlat's", "ms: ours, FastICA, NumFlat", "Amari error", "Peak MB", "Input MB");

        Row("d = 2, n = 1,000", 1, 15, seed => Trial.Random(2, 1000, seed));
        Row("d = 4, n = 100,000", 2, Draws, seed => Trial.Random(4, 100_000, seed));
        Row("d = 8, n = 1,000,000", 5, Draws, seed => Trial.Random(8, 1_000_000, seed));
        Row("d = 32, n = 100,000", 2, Draws, seed => Trial.Random(32, 100_000, seed));
        Row("d = 64, n = 200,000", 2, Draws, seed => Trial.Random(64, 200_000, seed));
        if (Trial.HasRecordings)
        {
            Row("8 sounds", 2, Draws, seed => Trial.Sounds(seed));
            Row("EEG, d = 32", 1, 1, _ => Trial.Eeg());
        }

        static void Row(string name, int target, int draws, Func<int, Trial> draw)
        {
            var races = (
                from problem in Enumerable.Range(1, draws).Select(draw)
                let ours = Contender.Default.Time(problem)
                let peer = Contender.FastIca.Time(problem)
                let ratio = peer?.Seconds / ours?.Seconds
                orderby ratio
                select (problem, ours, peer, ratio)).ToArray();

            var median = races[draws / 2];
            var numFlat = Contender.NumFlat.Time(median.problem);

            string Each(Func<Answer, double> figure) => string.Join(
                ", ",
                new[] { median.ours, median.peer, numFlat }.Select(answer =>
                    Table.Figure(answer is null ? null : figure(answer)) is { Length: > 0 } text ? text : "-"));

            Table.Row(
                name,
                $"{target}",
                Table.Figure(median.ratio),
                draws > 1 ? $"{Table.Figure(races[0].ratio)} to {Table.Figure(races[^1].ratio)}" : "",
                Table.Figure(numFlat?.Seconds / median.ours?.Seconds),
                Each(answer => 1000 * answer.Seconds),
                Each(answer => median.problem.Error(answer.Unmixing)),
                Each(answer => answer.Megabytes),
                Table.Figure(median.problem.Megabytes));
        }
    }

    public static void PrintScale()
    {
        Table.Head("d", "n", "Seconds", "× the row above", "Amari error", "Peak memory / input");
        foreach (var series in ((int Sources, int Rows)[][])[
            [(8, 1_000_000), (8, 10_000_000)],
            [(32, 200_000), (64, 200_000), (128, 200_000), (256, 200_000)]])
        {
            double? above = null;
            foreach (var (sources, rows) in series)
            {
                var problem = Trial.Random(sources, rows, 1);

                // With no limit the collector lets garbage pile up, which says nothing of what a fit needs.
                if (Contender.Default.Time(problem, heapLimit: 16L * problem.Samples.Length) is not { } answer)
                {
                    above = null;
                    continue;
                }

                Table.Row(
                    $"{sources}",
                    $"{rows:N0}",
                    Table.Figure(answer.Seconds),
                    Table.Figure(answer.Seconds / above),
                    Table.Figure(problem.Error(answer.Unmixing)),
                    Table.Figure(answer.Megabytes / problem.Megabytes));
                above = answer.Seconds;
            }
        }
    }

    public static void PrintEeg()
    {
        if (!Trial.HasRecordings)
        {
            Console.Error.WriteLine("The EEG is not in ../shared/data.");
            return;
        }

        const int Starts = 8;
        var eeg = Trial.Eeg();
        IcaModel[] ours = [.. Enumerable.Range(0, Starts).Select(seed => Ica.Fit(eeg.Samples, new IcaOptions { Seed = seed }))];
        Console.WriteLine($"{ours.Count(model => model.Converged)} of {Starts} seeds converged.");
        if (Contender.FastIca.Solve([.. Enumerable.Repeat(eeg, Starts)]) is not { } peers)
        {
            return;
        }

        Table.Head("Spacing", $"Nats a sample above the mean of {Starts} FastICA starts: default seed", "Worst seed", "FastICA's best start", "FastICA's mean");
        foreach (var window in (int[])[(int)Math.Sqrt(eeg.Samples.GetLength(0)), 15])
        {
            double[] mine = [.. ours.Select(model => eeg.Independence(model.Unmixing, window))];
            double[] theirs = [.. peers.Select(answer => eeg.Independence(answer.Unmixing, window))];
            var gains = new[] { mine[0], mine.Min(), theirs.Max() }.Select(value => $"{value - theirs.Average():F3}");
            Table.Row([$"{window}", .. gains, $"{theirs.Average():F4}"]);
        }
    }
}

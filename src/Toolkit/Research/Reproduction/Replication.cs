using WaveletIca.Core;

namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>
/// How an experiment runs: its seeds, the number of runs if the user chose one, threads and progress.
/// </summary>
internal sealed record Replication(
    string Name, int Seed, int? Runs, int? Threads, IProgress<IcaProgress>? Progress, CancellationToken Cancellation)
{
    /// <summary>For the work inside a run. The runs themselves share out the threads.</summary>
    public Execution Serial { get; } = new(1, Cancellation, (_, _) => { });

    /// <summary>
    /// The result of each run, from its seed, for row <paramref name="row"/> of <paramref name="rows"/>.
    /// </summary>
    public T[] Repeat<T>(int usualRuns, int row, int rows, Func<int, T> run)
    {
        var results = new T[Runs ?? usualRuns];
        var done = 0;
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Threads ?? Environment.ProcessorCount,
            CancellationToken = Cancellation,
        };
        Parallel.For(0, results.Length, options, index =>
        {
            results[index] = run(unchecked((Seed * 1_000_003) + index));
            var share = (double)Interlocked.Increment(ref done) / results.Length;
            Progress?.Report(new IcaProgress(Name, (row + share) / rows));
        });
        return results;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>The fused pass at d = 64 against the single-precision multiply-add peak, and the gain from threads.</summary>
internal static class PeakTable
{
    private const int Turns = 2_000_000;

    public static void Print()
    {
        const int Sources = 64, Rows = 200_000;
        var problem = Trial.Random(Sources, Rows, 1);
        var cores = Environment.ProcessorCount;

        Table.Head("Vectors", "Peak GFLOP/s, one core", "Fused pass, one core", "Share of peak");
        Row(Width.Avx512, Vector512<float>.Count, Chains<Lanes512<float>, Vector512<float>>);
        Row(Width.Avx2, Vector256<float>.Count, Chains<Lanes256<float>, Vector256<float>>);
        Row(Width.Portable, Vector128<float>.Count, Chains<Lanes128<float>, Vector128<float>>);

        // Virtual cores can share a physical one, and then even the bare arithmetic gains nothing.
        using FusedPass one = new(problem, Lanes.best(), 1), all = new(problem, Lanes.best(), cores);
        Action Bare(int threads) => () => Parallel.For(
            0, 8 * cores, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => Chains<Lanes256<float>, Vector256<float>>());
        Action Fit(int threads) => () => Ica.Fit(problem.Samples, new IcaOptions { Threads = threads });

        var seconds = ByTurns(Bare(1), Bare(cores), one.Run, all.Run, Fit(1), Fit(cores));
        Table.Head($"Gain on {cores} cores: bare multiply-adds", "Fused pass", "Whole fit");
        Table.Row([.. seconds.Chunk(2).Select(pair => $"{pair[0] / pair[1]:F2}")]);

        void Row(Width width, int lanes, Func<float> chains)
        {
            if (width > Lanes.best())
            {
                return;
            }

            using FusedPass pass = new(problem, width, 1);
            var seconds = ByTurns(() => chains(), pass.Run);
            var peak = 2e-9 * 12 * lanes * Turns / seconds[0];

            // Only the two matrix products count as work.
            var reached = 4e-9 * Sources * Sources * Rows / seconds[1];
            Table.Row($"{(int)width} bits", $"{peak:F0}", $"{reached:F0}", $"{100 * reached / peak:F0}%");
        }
    }

    /// <summary>The median seconds of each, after some warming. They take turns, so a busy moment slows them alike.</summary>
    private static double[] ByTurns(params Action[] runs)
    {
        const int Warming = 10, Rounds = 21;
        double[][] rounds = [.. Enumerable.Range(0, Warming + Rounds).Select(_ => runs.Select(Worker.Seconds).ToArray())];
        return [.. runs.Select((_, k) => rounds[Warming..].Select(round => round[k]).Median())];
    }

    /// <summary>Twelve independent chains of multiply-adds, which is enough to hide their latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static float Chains<TLanes, TVector>()
        where TLanes : struct, ILanes<float, TVector>
    {
        var lanes = default(TLanes);
        var x = lanes.All(0.5f);
        TVector a = lanes.All(1), b = lanes.All(2), c = lanes.All(3), d = lanes.All(4), e = lanes.All(5), f = lanes.All(6);
        TVector g = lanes.All(7), h = lanes.All(8), i = lanes.All(9), j = lanes.All(10), k = lanes.All(11), l = lanes.All(12);
        for (var turn = 0; turn < Turns; turn++)
        {
            (a, b, c) = (lanes.MultiplyAdd(a, x, x), lanes.MultiplyAdd(b, x, x), lanes.MultiplyAdd(c, x, x));
            (d, e, f) = (lanes.MultiplyAdd(d, x, x), lanes.MultiplyAdd(e, x, x), lanes.MultiplyAdd(f, x, x));
            (g, h, i) = (lanes.MultiplyAdd(g, x, x), lanes.MultiplyAdd(h, x, x), lanes.MultiplyAdd(i, x, x));
            (j, k, l) = (lanes.MultiplyAdd(j, x, x), lanes.MultiplyAdd(k, x, x), lanes.MultiplyAdd(l, x, x));
        }

        // Any call after the loop would make the JIT keep the chains in memory.
        var first = lanes.MultiplyAdd(lanes.MultiplyAdd(a, b, c), lanes.MultiplyAdd(d, e, f), lanes.MultiplyAdd(g, h, i));
        return lanes.Sum(lanes.Add(first, lanes.MultiplyAdd(j, k, l)));
    }
}

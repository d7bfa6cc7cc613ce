using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

        Table.Head("Vectors", "Peak GFLOP/s, one core", "Fused pass, one core", "Share of peak", $"Pass on {cores} cores, × one");
        Row(Width.Avx512, Vector512<float>.Count, Chains<Lanes512<float>, Vector512<float>>);
        Row(Width.Avx2, Vector256<float>.Count, Chains<Lanes256<float>, Vector256<float>>);
        Row(Width.Portable, Vector128<float>.Count, Chains<Lanes128<float>, Vector128<float>>);

        double Fit(int threads) => Worker.WarmSeconds(() => Ica.Fit(problem.Samples, new IcaOptions { Threads = threads }));
        Console.WriteLine($"\nThe whole fit on {cores} cores is {Fit(1) / Fit(cores):F2} times as fast as on one.");

        void Row(Width width, int lanes, Func<float> chains)
        {
            if (width > Lanes.best())
            {
                return;
            }

            using FusedPass one = new(problem, width, 1), all = new(problem, width, cores);
            var peak = 2e-9 * 12 * lanes * Turns / Worker.WarmSeconds(() => chains());
            var seconds = Worker.WarmSeconds(one.Run);

            // Only the two matrix products count as work.
            var reached = 4e-9 * Sources * Sources * Rows / seconds;
            Table.Row($"{(int)width} bits", $"{peak:F0}", $"{reached:F0}", $"{100 * reached / peak:F0}%", $"{seconds / Worker.WarmSeconds(all.Run):F2}");
        }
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

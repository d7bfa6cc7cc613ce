using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>The fused pass at d = 64 against the single-precision multiply-add peak, and the gain from threads.</summary>
internal static class PeakTable
{
    private const int Links = 2_000_000;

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

        Table.Head("Work", "ms on one core", $"On {cores}", "Gain");
        Gain("Bare multiply-adds", Bare(1), Bare(cores));
        Gain("The fused pass", one.Run, all.Run);
        Fits("A fit, 64 × 200,000", problem);
        Fits("A fit, 32 × 100,000", Trial.Random(32, 100_000, 1));
        if (Trial.HasRecordings)
        {
            Fits("A fit, EEG of 32 channels", Trial.Eeg());
            Fits("A fit, EEG of 64 channels", Trial.MotorEeg());
        }

        void Fits(string name, Trial trial) =>
            Gain(name, () => Ica.Fit(trial.Samples, new IcaOptions { Threads = 1 }), () => Ica.Fit(trial.Samples, new IcaOptions { Threads = cores }));

        static void Gain(string name, Action alone, Action together)
        {
            var seconds = Turns.Medians(warmFirst: true, alone, together);
            Table.Row(name, Table.Figure(1000 * seconds[0]), Table.Figure(1000 * seconds[1]), Table.Figure(seconds[0] / seconds[1]));
        }

        void Row(Width width, int lanes, Func<float> chains)
        {
            if (width > Lanes.best())
            {
                return;
            }

            using FusedPass pass = new(problem, width, 1);
            var seconds = Turns.Medians(warmFirst: true, () => chains(), pass.Run);
            var peak = 2e-9 * 12 * lanes * Links / seconds[0];

            // Only the two matrix products count as work.
            var reached = 4e-9 * Sources * Sources * Rows / seconds[1];
            Table.Row($"{(int)width} bits", $"{peak:F0}", $"{reached:F0}", $"{100 * reached / peak:F0}%");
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
        for (var link = 0; link < Links; link++)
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

using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using WaveletIca.Core;
using WaveletIca.Core.Paper;

namespace WaveletIca.Benchmarks;

/// <summary>Each kernel on one thread, at each width, beside its scalar twin.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class Kernels
{
    private const int Count = 4096;
    private readonly Core.Paper.Basis jointBasis = BasisModule.create(new Grid(4, 3, true), 10);
    private readonly Points cube = Cube.rescaled(Trial.Of(["c", "c", "c", "c"], 50_000, 1).Samples);
    private readonly PairBasis pairBasis = new(4, 3, 10);
    private readonly float[] signal = new float[Count];
    private readonly float[] scored = new float[Count];
    private readonly int[] u = new int[Count];
    private readonly int[] v = new int[Count];
    private readonly Score score;

    public Kernels()
    {
        var problem = Trial.Of(["m", "p"], Count, 1);
        using var pass = new FusedPass(problem, Lanes.best(), 1);
        score = pass.Scores[0];
        for (var t = 0; t < Count; t++)
        {
            signal[t] = (float)problem.Samples[t, 0];
            u[t] = PairContrast.pointTwin(pairBasis.Points, problem.Samples[t, 0]);
            v[t] = PairContrast.pointTwin(pairBasis.Points, problem.Samples[t, 1]);
        }
    }

    [Params(512, 256, 128)]
    public int Bits { get; set; }

    public static void Run(string[] arguments) =>
        BenchmarkRunner.Run<Kernels>(
            DefaultConfig.Instance
                .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByParams),
            arguments);

    [Benchmark(Baseline = true), BenchmarkCategory("joint")]
    public double JointContrastTwin() => Dense.contrastScalar(Blocks.serial, jointBasis, cube);

    [Benchmark, BenchmarkCategory("joint")]
    public double JointContrast() => Dense.contrast((Width)Bits, Blocks.serial, jointBasis, cube);

    [Benchmark(Baseline = true), BenchmarkCategory("pair")]
    public double[] PairCellsTwin() => PairContrast.jointTwin(pairBasis, u, v, Count);

    [Benchmark, BenchmarkCategory("pair")]
    public double[] PairCells() => PairContrast.joint((Width)Bits, pairBasis, u, v, Count);

    [Benchmark(Baseline = true), BenchmarkCategory("score")]
    public void SplineScoreTwin()
    {
        for (var t = 0; t < Count; t++)
        {
            scored[t] = (float)SourceKernels.scoreTwin(score, signal[t]);
        }
    }

    [Benchmark, BenchmarkCategory("score")]
    public unsafe void SplineScore()
    {
        fixed (float* source = signal, target = scored)
        {
            SourceKernels.score((Width)Bits, score, source, target, Count);
        }
    }
}

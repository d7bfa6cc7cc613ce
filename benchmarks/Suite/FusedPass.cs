using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>The fused pass of a fit (read, unmix, squash, score, accumulate), set up at a solved problem.</summary>
internal sealed class FusedPass : IDisposable
{
    private readonly Workspace space;
    private readonly Passes passes;
    private readonly double[,] unmixing;

    public FusedPass(Trial problem, Width width, int threads)
    {
        var rows = RowsModule.ofMatrix(problem.Samples);
        space = new Workspace(CoreCall.Execution(threads, null, default), width, rows.Channels);
        var moments = MomentsModule.survey(space, rows);
        var whitening = WhiteningModule.fit(space, Dimensions.FullRank, null, null, rows, rows, moments);
        passes = new Passes(FrameModule.whole(space, whitening, rows, moments.Count));
        unmixing = Matrix.unitRows(Matrix.multiply(Matrix.inverse(problem.Mixing!), whitening.Backward));
        Scores = Refinement.scores(passes, Refinement.finestFor(passes.Frame), true, [], unmixing);
    }

    public Score[] Scores { get; }

    public void Run() => passes.Gradient(unmixing, Scores);

    public void Dispose() => ((IDisposable)space).Dispose();
}

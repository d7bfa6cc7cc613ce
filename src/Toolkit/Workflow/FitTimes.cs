using System.Diagnostics;

namespace WaveletIca.Toolkit.Workflow;

/// <summary>Times a fit from its making to <see cref="Stop"/>, and tells the refits apart by their progress.</summary>
internal sealed class FitTimes(IProgress<IcaProgress>? next) : IProgress<IcaProgress>
{
    private const string StabilityStage = "Checking stability";

    private readonly Stopwatch whole = Stopwatch.StartNew();
    private TimeSpan? refitsBegan;

    public TimeSpan Fit => whole.Elapsed - Stability.GetValueOrDefault();

    /// <summary>Null if there were no refits.</summary>
    public TimeSpan? Stability => whole.Elapsed - refitsBegan;

    public void Report(IcaProgress value)
    {
        refitsBegan ??= value.Stage == StabilityStage ? whole.Elapsed : null;
        next?.Report(value);
    }

    public void Stop() => whole.Stop();
}

using WaveletIca.Core;

namespace WaveletIca;

/// <summary>The crossing into the core: execution settings go in, refusals come out as public exceptions.</summary>
internal static class CoreCall
{
    public static Execution Execution(int? threads, IProgress<IcaProgress>? progress, CancellationToken cancellation) =>
        new(
            Math.Min(threads ?? Environment.ProcessorCount, 256),
            cancellation,
            (stage, fraction) => progress?.Report(new IcaProgress(stage, fraction)));

    public static T Run<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Refusal refusal)
        {
            throw new IcaException((IcaError)refusal.Cause, refusal.Message);
        }
    }
}

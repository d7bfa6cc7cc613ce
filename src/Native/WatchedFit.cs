namespace WaveletIca.Native;

/// <summary>
/// Runs a fit on a thread of its own while the caller's thread watches. A host's callback then runs only on the host's
/// thread, and is asked often, however long a stage takes.
/// </summary>
internal sealed class WatchedFit : IProgress<IcaProgress>
{
    /// <summary>Too short for a person to notice a wait after Ctrl-C.</summary>
    private const int MillisecondsBetweenCalls = 50;

    private readonly Lock gate = new();
    private IcaProgress latest = new("Starting", 0);

    private IcaProgress Latest
    {
        get
        {
            lock (gate)
            {
                return latest;
            }
        }
    }

    /// <summary>Returns or throws only once the fit has let go of the caller's data.</summary>
    public static IcaModel Run(
        Func<IProgress<IcaProgress>, CancellationToken, IcaModel> fit, Func<IcaProgress, bool> goesOn)
    {
        var watched = new WatchedFit();
        using var cancellation = new CancellationTokenSource();
        Ask();
        var work = Task.Factory.StartNew(() => fit(watched, cancellation.Token), TaskCreationOptions.LongRunning);
        try
        {
            while (Task.WaitAny([work], MillisecondsBetweenCalls) < 0)
            {
                Ask();
            }
        }
        finally
        {
            cancellation.Cancel();
            Task.WaitAny(work);
        }

        var model = work.GetAwaiter().GetResult();
        Ask();
        return model;

        void Ask()
        {
            if (!goesOn(watched.Latest))
            {
                throw new OperationCanceledException();
            }
        }
    }

    public void Report(IcaProgress value)
    {
        lock (gate)
        {
            latest = value;
        }
    }
}

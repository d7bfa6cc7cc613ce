using System.Runtime.InteropServices;

namespace WaveletIca.Toolkit.Commands;

/// <summary>
/// Ctrl-C and SIGTERM. The first cancels the command. One that is inside a step that cannot be cancelled, such as the
/// factorisation of a large matrix, is not waited for: its unfinished files are removed, and the process ends.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const int ExitCode = 130;

    /// <summary>How long a command has to stop by itself.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] handlers;

    public Interruption() =>
        handlers =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose() => Array.ForEach(handlers, handler => handler.Dispose());

    private static void EndAfter(TimeSpan delay)
    {
        Thread.Sleep(delay);
        OutputFiles.AbandonAll(() =>
        {
            Console.Error.WriteLine($"{ProgressBar.Erase}Interrupted.");
            Environment.Exit(ExitCode);
        });
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        var delay = source.IsCancellationRequested ? TimeSpan.Zero : Grace;

        // The pool's threads may all be busy.
        new Thread(() => EndAfter(delay)) { IsBackground = true }.Start();
        source.Cancel();
    }
}

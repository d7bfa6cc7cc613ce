using Spectre.Console;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Draws progress on a terminal. Quick work ends before the bar, or its library, is ever loaded.</summary>
internal sealed class ProgressBar : IProgress<IcaProgress>
{
    /// <summary>Clears the terminal's line of any bar, and shows the cursor that a bar hides.</summary>
    public static string Erase => isDrawn ? "\r\e[2K\e[?25h" : "";

    private static volatile bool isDrawn;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(700);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    private volatile string stage = "";
    private volatile float fraction;

    public static T Show<T>(TextWriter terminal, Func<IProgress<IcaProgress>, T> run)
    {
        var bar = new ProgressBar();
        using var finished = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            // Until there is progress, the user may still be typing the input.
            while (!finished.Wait(Delay))
            {
                if (bar.stage.Length > 0)
                {
                    bar.Draw(terminal, finished);
                }
            }
        });
        painter.Start();
        try
        {
            return run(bar);
        }
        finally
        {
            finished.Set();
            painter.Join();
        }
    }

    public void Report(IcaProgress value) => (stage, fraction) = (value.Stage, (float)value.Fraction);

    private void Draw(TextWriter terminal, ManualResetEventSlim finished)
    {
        var console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(terminal), Interactive = InteractionSupport.Yes });
        if (!console.Profile.Capabilities.Ansi)
        {
            return;
        }

        isDrawn = true;
        console.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(
                new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn(), new TaskDescriptionColumn())
            .Start(display =>
            {
                var task = display.AddTask(Markup.Escape(stage));
                do
                {
                    // At 100 the library would stop the clock, and another stage may follow.
                    (task.Description, task.Value) = (Markup.Escape(stage), Math.Min(99, 100 * fraction));
                    display.Refresh();
                }
                while (!finished.Wait(Refresh));
            });
    }
}

using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit;

/// <summary>
/// Most of a small run goes on loading and compiling code. Separating a toy recording on an idle core does that for
/// the fit and the outputs while the first core parses the arguments and reads the input.
/// </summary>
internal static class Rehearsal
{
    private const int RowCount = 300;

    /// <summary>Starts in the background if the command line is a separation that may use a second core.</summary>
    public static void StartFor(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && Suits(arguments))
        {
            Task.Factory.StartNew(() => Run(Stream.Null), TaskCreationOptions.LongRunning);
        }
    }

    public static bool Suits(string[] arguments) =>
        arguments is ["separate", ..]
        && !$"{string.Join(' ', arguments).Replace('=', ' ')} ".Contains(" --threads 1 ", StringComparison.Ordinal);

    /// <summary>Writes the sources, the model and the report, one after another.</summary>
    public static void Run(Stream output)
    {
        var (random, samples) = (new Random(0), new double[RowCount, 2]);
        for (var row = 0; row < RowCount; row++)
        {
            samples[row, 0] = Math.Log(random.NextDouble());
            samples[row, 1] = samples[row, 0] + random.NextDouble();
        }

        var channels = LazyMatrix.Of(samples);
        var model = Ica.Fit(channels, new IcaOptions { Threads = 1 });
        var sources = LazyMatrix.Of(model.Transform(samples));
        TableWriter.WriteNew(output, Dialect.For(""), Signals.Named(["a", "b"], sources, null), new Work(threads: 1));
        model.Save(output);

        var subject = ReportSubject.Bare(model, RowCount) with { Rate = 100, Clean = new([], []) };
        HtmlReport.Write(output, model, subject, channels, sources, new Work(threads: 1));
    }
}

namespace WaveletIca.Toolkit.Commands;

/// <summary>What the commands share that take a recording into one output.</summary>
internal abstract class WritingCommand(string[] inputs, ReadOptions reading, string output)
{
    public RecordingFormat? Format { get; init; }

    public bool Quiet { get; init; }

    /// <summary>Opens the recording, has the output written, commits it and tells the user.</summary>
    /// <param name="context">The process.</param>
    /// <param name="otherInputs">Further paths that must not be written over.</param>
    /// <param name="write">Writes the output, and gives the lines that say what was done.</param>
    protected void Run(
        CommandContext context, string[] otherInputs, Func<Recording, Destination, IEnumerable<string>> write)
    {
        var (done, lines) = context.WithWork(Quiet, null, work =>
        {
            using var files = new OutputFiles([.. inputs, .. otherInputs]);
            files.Check(output);
            using var recording = Recording.Open(inputs, reading, work);
            files.Protect(recording.Files);
            var format = FileKinds.OutputFormat(output, Format, recording.Format);
            var lines = write(recording, new(files, output, format, work)).ToList();
            work.Cancellation.ThrowIfCancellationRequested();
            files.Commit();
            lines.AddRange(IsPiped ? [] : [$"Wrote {string.Join(", ", files.Written)}"]);
            return (work, lines);
        });

        // These notes can say that values were rescaled or left out, so even a quiet run gives them.
        context.Tell(done.Notes);
        if (!Quiet)
        {
            lines.ForEach((IsPiped ? context.Error : context.Out).WriteLine);
        }
    }

    private bool IsPiped => output == "-" || OutputFiles.IsDevice(output);
}

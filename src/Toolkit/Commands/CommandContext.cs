namespace WaveletIca.Toolkit.Commands;

/// <summary>What a command gets from its process: results go to Out, warnings and progress to Error.</summary>
internal sealed record CommandContext(TextWriter Out, TextWriter Error, CancellationToken Cancellation);

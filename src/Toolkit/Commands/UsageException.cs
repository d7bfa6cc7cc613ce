namespace WaveletIca.Toolkit.Commands;

/// <summary>The command line asks for something that makes no sense. The tool exits with code 2.</summary>
internal sealed class UsageException(string message) : Exception(message);

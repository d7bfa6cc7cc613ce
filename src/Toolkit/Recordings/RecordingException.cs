namespace WaveletIca.Toolkit;

/// <summary>A recording cannot be read or written as asked. The message names the place, cause and remedy.</summary>
public sealed class RecordingException : IOException
{
    internal RecordingException(string message)
        : base(message)
    {
    }
}

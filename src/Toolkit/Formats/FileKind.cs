namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// One format: how its files are recognised, opened and written new. Writing one back, with all else in it kept, is
/// the work of the <see cref="Recording"/> that it opens.
/// </summary>
/// <param name="format">Its name in the public API.</param>
/// <param name="title">Its name in a sentence.</param>
/// <param name="extensions">How its files' names end, in lower case. The first is given to new files.</param>
internal abstract class FileKind(RecordingFormat format, string title, params string[] extensions)
{
    public RecordingFormat Format => format;

    public string Title => title;

    public string Extension => extensions[0];

    /// <summary>The extensions of the files that go with a header. An output cannot be named by one.</summary>
    public virtual string[] CompanionExtensions => [];

    public virtual bool CanWrite => true;

    /// <summary>Whether its files state a rate. One must then be known, and a column of times is not written.</summary>
    public virtual bool StatesRate => true;

    public virtual bool HoldsEvents => false;

    /// <summary>Whether a file of sources also gets the recording's trigger channels.</summary>
    public virtual bool CarriesTriggers => HoldsEvents;

    public bool HasExtension(string path) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the contents show beyond doubt that the file is of this format.</summary>
    public virtual bool Recognises(RecordingInput input) => false;

    /// <summary>If the path is a data file of this format, the path of the header that describes it.</summary>
    public virtual string? HeaderOf(string path) => null;

    /// <summary>The recording closes the input, and the caller does if this throws.</summary>
    public abstract Recording Open(RecordingInput input);

    /// <summary>Writes a new file, which owes nothing to an input's bytes.</summary>
    public abstract void Write(Destination to, Signals signals);

    public void CheckRate(double? rate)
    {
        if (rate is null && StatesRate)
        {
            throw new ArgumentException(
                $"A {Extension} file needs a sampling rate, and none is known. Give --rate HZ.");
        }
    }
}

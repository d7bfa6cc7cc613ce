namespace WaveletIca;

/// <summary>Why data or a request was refused.</summary>
public enum IcaError
{
    /// <summary>A value is NaN, infinite, or too large to square.</summary>
    NotFinite = 0,

    /// <summary>There are too few rows for the number of channels.</summary>
    TooFewRows = 1,

    /// <summary>There are fewer than two channels.</summary>
    TooFewChannels = 2,

    /// <summary>The data does not vary.</summary>
    NoVariation = 3,

    /// <summary>The data spans fewer dimensions than the request needs.</summary>
    RankTooLow = 4,

    /// <summary>The request passes a documented limit of memory or work.</summary>
    TooCostly = 5,

    /// <summary>Rows differ in length, or do not have the expected number of columns.</summary>
    WrongShape = 6,

    /// <summary>A source of rows gave a different number of rows when it was read again.</summary>
    SourceChanged = 7,
}

/// <summary>The data cannot be analysed as asked. The message names the cause and the remedy.</summary>
public sealed class IcaException : ArgumentException
{
    internal IcaException(IcaError error, string message)
        : base(message) => Error = error;

    /// <summary>The cause, for programs.</summary>
    public IcaError Error { get; }
}

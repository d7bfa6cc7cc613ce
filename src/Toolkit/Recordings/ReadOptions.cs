namespace WaveletIca.Toolkit;

/// <summary>Settles what a file leaves open. Whatever is not set is worked out from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>Each row of a table or array is a channel, not a sample.</summary>
    public bool Transpose { get; init; }

    /// <summary>
    /// Rows with a missing value stay out of a fit and stay gaps in output. Otherwise they are errors.
    /// </summary>
    public bool SkipMissing { get; init; }

    /// <summary>Samples a second. It overrides a time column, but may not contradict a header that states it.</summary>
    public double? Rate { get; init; }

    /// <summary>The character between cells of text. A space stands for any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark of text: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a table has a row of names.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>The encoding of text that has no byte-order mark, such as "shift_jis" or "windows-1251".</summary>
    public string? Encoding { get; init; }

    /// <summary>How many lines at the top of a table to pass over unread.</summary>
    public int SkipLines { get; init; }

    /// <summary>The sheet of a workbook. By default, the first that holds a table of numbers.</summary>
    public string? Sheet { get; init; }

    /// <summary>The variable of a MATLAB file that holds the channels. By default, the evident matrix.</summary>
    public string? Variable { get; init; }

    /// <summary>A .locs, .sfp, .elc or BIDS electrodes.tsv file, whose positions replace the recording's own.</summary>
    public string? Positions { get; init; }

    /// <summary>Files written from the recording leave out the fields of its header that identify a person.</summary>
    public bool Anonymise { get; init; }

    internal void Check()
    {
        if (Rate is { } rate && !(rate > 0 && double.IsFinite(rate)))
        {
            throw new ArgumentException("--rate must be a positive number of samples a second.");
        }

        if (Separator is { } separator && separator != '\t'
            && (separator is < ' ' or > '~' or '"' or '#' or '.' or '-' or '+' || char.IsLetterOrDigit(separator)))
        {
            throw new ArgumentException("--separator must be tab, space, or a mark such as , ; or |.");
        }

        if (DecimalMark is not (null or '.' or ','))
        {
            throw new ArgumentException("--decimal must be point or comma.");
        }

        if (SkipLines < 0)
        {
            throw new ArgumentException("--skip-lines cannot be negative.");
        }
    }
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>What a line is to the table around it.</summary>
internal enum LineRole
{
    /// <summary>A sample.</summary>
    Data,

    /// <summary>A title, a header, a comment, a total or a blank.</summary>
    Aside,

    /// <summary>A row between samples that holds an event and no measurements.</summary>
    Event,

    /// <summary>A line of the heading again, where one recording was appended to another.</summary>
    Repeat,

    /// <summary>The last line, which its recorder did not finish.</summary>
    Cut,
}

/// <summary>A row and its role.</summary>
internal readonly record struct TableLine(CellRow Row, LineRole Role)
{
    public bool IsData => Role == LineRole.Data;
}

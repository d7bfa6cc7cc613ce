namespace WaveletIca.Toolkit.Formats;

/// <summary>An open MAT-file of version 4 to 7.3: its variables, and what their numbers are read from.</summary>
internal sealed class MatFile : IDisposable
{
    public const int HeaderBytes = 128;

    /// <summary>FieldTrip nests the settings of each step in the next, so real files go dozens deep.</summary>
    public const int MaxDepth = 200;

    /// <summary>Room for 200,000 events of ten fields, twice over, in under a gigabyte.</summary>
    public const int MaxArrays = 4_000_000;

    /// <summary>Text is held in memory, unlike numbers.</summary>
    public const int MaxCharacters = 1 << 27;

    private readonly List<IDisposable> owned = [];
    private long arrays;
    private long characters;

    private MatFile(string name, Work work) => (Name, Work, Unpacked) = (name, work, new(name));

    public string Name { get; }

    /// <summary>The variables, as the fields of one struct.</summary>
    public MatStruct Variables { get; private set; } = MatStruct.Of();

    /// <summary>Where version 5 keeps the contents of objects, such as dates and tables.</summary>
    public MatValue? Subsystem { get; set; }

    public bool IsHdf5 { get; private set; }

    public Work Work { get; }

    public Unpacked Unpacked { get; }

    /// <summary>Version 4 has no mark to know it by.</summary>
    public static bool HasMark(ReadOnlySpan<byte> head) =>
        head.Length >= HeaderBytes
        && head[124..HeaderBytes] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I'];

    /// <summary>Reads the file and hands it to a recording, which is to close it.</summary>
    public static Recording Open(RecordingInput input, Func<MatFile, Recording> open)
    {
        var (name, source) = (input.Name, input.Source);
        var (file, head) = (new MatFile(name, input.Work), source.Peek(0, HeaderBytes));
        try
        {
            file.IsHdf5 = HasMark(head) && head[124] + head[125] == 2;
            file.Variables = MatStruct.Of(
                file.IsHdf5 ? Mat73Reader.Read(file, source)
                : HasMark(head) ? Mat5Reader.Read(file, source)
                : head.AsSpan().StartsWith("MATLAB"u8) ? throw file.Damaged("its header is cut short or spoilt")
                : input.Head is ['#', ..] or ['O', 'c', 't', ..] or ['\x89', 'H', ..]
                    ? throw new RecordingException(
                        $"{name} is in one of Octave's own formats, or plain HDF5. Save it with save -v7.")
                : Mat4Reader.Read(file, source));
            return open(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Counts one more array against the limits.</summary>
    public void Admit(int depth)
    {
        Work.Cancellation.ThrowIfCancellationRequested();
        Limit(depth, MaxDepth, "levels of cells and structs");
        Limit(++arrays, MaxArrays, "arrays");
    }

    public void AdmitText(long length) => Limit(characters += length, MaxCharacters, "characters of text");

    public void Own(IDisposable resource) => owned.Add(resource);

    public RecordingException Damaged(string cause) =>
        new($"{Name} is not a sound MATLAB file: {cause}. Copy or save it again.");

    public void Dispose()
    {
        owned.ForEach(resource => resource.Dispose());
        Unpacked.Dispose();
    }

    private void Limit(long count, int limit, string what)
    {
        if (count > limit)
        {
            throw new RecordingException(
                $"{Name} has more than {Wording.Number(limit)} {what}, which is the limit. "
                + "Save the signals in a file of their own.");
        }
    }
}

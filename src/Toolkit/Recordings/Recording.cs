namespace WaveletIca.Toolkit;

/// <summary>An open recording, in any <see cref="RecordingFormat"/>. It may be larger than memory.</summary>
public abstract partial class Recording : IDisposable
{
    private protected Recording(string name, RecordingFormat format, ReadOptions options) =>
        (Name, Format, Options) = (name, format, options);

    /// <summary>The format of the file.</summary>
    public RecordingFormat Format { get; }

    /// <summary>Every column or signal, in the file's order. EDF annotations are not among them.</summary>
    public IReadOnlyList<Channel> Channels { get; internal set; } = [];

    /// <summary>What was assumed or passed over in reading, as sentences for people.</summary>
    public IReadOnlyList<string> Notes => NoteList;

    /// <summary>The frequency of the mains in hertz, if the file states it.</summary>
    public double? LineFrequency { get; internal set; }

    /// <summary>How messages refer to the file.</summary>
    internal string Name { get; }

    internal ReadOptions Options { get; }

    /// <summary>The files that it was opened by. For a data file, this is its header.</summary>
    internal string[] Paths => [.. Inputs.Select(input => input.Path)];

    /// <summary>Every file that it reads, none of which may be written over.</summary>
    internal string[] Files =>
        [.. Inputs.SelectMany(input => input.Files), .. Options.Positions is { } path ? [path] : (string[])[]];

    /// <summary>What it was opened from, which it closes.</summary>
    internal RecordingInput[] Inputs { get; set; } = [];

    /// <summary>False where the names of the channels were made up.</summary>
    internal bool HasNames { get; private protected set; }

    private protected List<string> NoteList { get; } = [];

    /// <summary>Opens a file. Its format is told from its contents.</summary>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <param name="cancellationToken">Stops the reading of a long table.</param>
    /// <returns>The recording, to be disposed.</returns>
    /// <exception cref="RecordingException">The file is damaged, ambiguous or of an unknown format.</exception>
    public static Recording Open(
        string path, ReadOptions? options = null, CancellationToken cancellationToken = default) =>
        Open([path], options, cancellationToken);

    /// <summary>Opens files that were recorded together, such as one WAV for each microphone, as one.</summary>
    /// <param name="paths">WAV files of one rate, or files of one channel each.</param>
    /// <param name="options">Settles what the files leave open.</param>
    /// <param name="cancellationToken">Stops the reading of a long table.</param>
    /// <returns>The recording, to be disposed.</returns>
    /// <exception cref="RecordingException">A file cannot be read, or the files do not belong together.</exception>
    public static Recording Open(
        IReadOnlyList<string> paths, ReadOptions? options = null, CancellationToken cancellationToken = default) =>
        Open(paths, options ?? new(), new Work(cancellation: cancellationToken));

    /// <summary>
    /// Opens runs that follow each other in time as one recording, in which each begins a segment. They may differ in
    /// format. Channels are matched by name and brought to the first run's units; one that a run lacks is left out.
    /// </summary>
    /// <param name="paths">The runs, in order.</param>
    /// <param name="options">Settles what the files leave open.</param>
    /// <param name="cancellationToken">Stops the reading of a long table.</param>
    /// <returns>The recording, to be disposed.</returns>
    /// <exception cref="RecordingException">A file cannot be read, or the files do not belong together.</exception>
    public static Recording OpenRuns(
        IReadOnlyList<string> paths, ReadOptions? options = null, CancellationToken cancellationToken = default) =>
        OpenRuns(paths, options ?? new(), new Work(cancellation: cancellationToken));

    /// <summary>Reads channels of one rate into memory, in physical units. A missing value is NaN.</summary>
    /// <param name="channels">Indices into <see cref="Channels"/>. By default, those that a fit would use.</param>
    /// <returns>Samples by channels.</returns>
    public double[,] Read(IReadOnlyList<int>? channels = null)
    {
        var chosen = channels?.ToArray() ?? ChannelChoice.Choose(this, null, null, new Work());
        if (chosen.Length == 0 || chosen.Any(channel => channel < 0 || channel >= Channels.Count))
        {
            throw new ArgumentOutOfRangeException(nameof(channels), $"Choose from 0 to {Channels.Count - 1}.");
        }

        ChannelChoice.CheckUsable(this, chosen);
        return ReadRows(chosen).ToArray();
    }

    /// <summary>Closes the file and frees any temporary storage.</summary>
    public void Dispose()
    {
        Close();
        Array.ForEach(Inputs, input => input.Dispose());
        GC.SuppressFinalize(this);
    }

    internal static Recording Open(IReadOnlyList<string> paths, ReadOptions options, Work work) =>
        Open(paths, options, work, parts => new JoinedRecording(parts));

    internal static Recording OpenRuns(IReadOnlyList<string> paths, ReadOptions options, Work work) =>
        Open(paths, options, work, parts => new RunsRecording(parts));

    /// <summary>The values of channels that have one length.</summary>
    internal abstract LazyMatrix ReadRows(int[] channels);

    /// <summary>False where it is known without reading that the channels have no gaps.</summary>
    internal virtual bool MayHaveGaps(int[] channels) => true;

    /// <summary>Says where a channel first holds something that is neither a number nor a gap, if it does.</summary>
    internal virtual string? DescribeWord(int channel) => null;

    /// <summary>Says where a channel's first gap is, given its row from 0.</summary>
    internal virtual string DescribeGap(int channel, long row) =>
        $"{Name}, row {row + 1}, channel {channel + 1}: the value is NaN or infinite.";

    /// <summary>Frees what the recording holds besides its input's files.</summary>
    private protected virtual void Close()
    {
    }

    /// <summary>For formats that state their own rates and layout.</summary>
    private protected void RefuseOverrides()
    {
        if (Options.Transpose)
        {
            throw new ArgumentException($"{Name} states which way its channels run. Leave out --transpose.");
        }

        if (Options.Rate is { } rate && !Channels.Any(channel => Math.Abs(channel.Rate!.Value - rate) <= 1e-6 * rate))
        {
            throw new ArgumentException(
                $"{Name} states its rate, {Mention.Figure(Channels[0].Rate!.Value)} Hz. Leave out --rate.");
        }
    }

    private static Recording Open(
        IReadOnlyList<string> paths, ReadOptions options, Work work, Func<Recording[], Recording> combine)
    {
        ArgumentNullException.ThrowIfNull(paths);
        if (paths.Count == 0 || paths.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("Name an input file, or - for standard input.");
        }

        options.Check();
        var parts = new List<Recording>();
        try
        {
            foreach (var path in paths)
            {
                parts.Add(FileKinds.Open(path, options, work));
            }

            var recording = parts.Count == 1 ? parts[0] : combine([.. parts]);
            if (options.Positions is { } positions)
            {
                recording.NoteList.AddRange(Montage.Apply(recording, positions));
            }

            recording.NoteList.ForEach(work.Note);
            return recording;
        }
        catch
        {
            parts.ForEach(part => part.Dispose());
            throw;
        }
    }
}

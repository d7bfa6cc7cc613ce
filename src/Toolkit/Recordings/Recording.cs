namespace WaveletIca.Toolkit;

/// <summary>
/// An open recording: delimited text, xlsx, WAV, EDF, BDF or .npy. It may be larger than memory.
/// </summary>
public abstract class Recording : IDisposable
{
    private protected Recording(string name, RecordingFormat format, ReadOptions options) =>
        (Name, Format, Options) = (name, format, options);

    /// <summary>The format of the file.</summary>
    public RecordingFormat Format { get; }

    /// <summary>Every column or signal, in the file's order. EDF annotations are not among them.</summary>
    public IReadOnlyList<Channel> Channels { get; private protected set; } = [];

    /// <summary>What was assumed or passed over in reading, as sentences for people.</summary>
    public IReadOnlyList<string> Notes => NoteList;

    /// <summary>How messages refer to the file.</summary>
    internal string Name { get; }

    internal ReadOptions Options { get; }

    internal string[] Paths { get; set; } = [];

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
        GC.SuppressFinalize(this);
    }

    internal static Recording Open(IReadOnlyList<string> paths, ReadOptions options, Work work)
    {
        ArgumentNullException.ThrowIfNull(paths);
        if (paths.Count == 0 || paths.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("Name an input file, or - for standard input.");
        }

        options.Check();
        var recording = paths.Count == 1
            ? FileKinds.Open(paths[0], options, work)
            : JoinedRecording.Join(paths, options, work);
        recording.NoteList.ForEach(work.Note);
        return recording;
    }

    /// <summary>The values of channels that have one length.</summary>
    internal abstract LazyMatrix ReadRows(int[] channels);

    /// <summary>False where it is known without reading that the channels have no gaps.</summary>
    internal virtual bool MayHaveGaps(int[] channels) => true;

    /// <summary>Says where a channel first holds something that is neither a number nor a gap, if it does.</summary>
    internal virtual string? DescribeWord(int channel) => null;

    /// <summary>Says where a channel's first gap is, given its row from 0.</summary>
    internal virtual string DescribeGap(int channel, long row) =>
        $"{Name}, row {row + 1}, channel {channel + 1}: the value is NaN or infinite.";

    /// <summary>Writes new signals made from this recording, with whatever of it the format can carry along.</summary>
    internal virtual void WriteDerived(
        Stream stream, string path, RecordingFormat format, Signals signals, Work work) =>
        SignalWriter.Write(stream, path, format, signals, work);

    /// <summary>Writes this recording again with new values in some channels. All else that can stay, stays.</summary>
    internal virtual void WriteChanged(
        Stream stream, string path, RecordingFormat format, int[] channels, LazyMatrix values, Work work)
    {
        var all = Enumerable.Range(0, Channels.Count).ToArray();
        var others = all.Except(channels)
            .Where(index => Channels[index].HasNumbers && Channels[index].SampleCount == values.Count)
            .Where(index => Channels[index].Kind != ChannelKind.Time
                || format is RecordingFormat.Csv or RecordingFormat.Npy)
            .ToArray();
        int[] joined = [.. channels, .. others];
        var kept = joined.Order().ToArray();
        if (kept.Length < all.Length)
        {
            work.Note(
                $"A {FileKinds.Extension(format)} file cannot hold {Mention.Names(this, all.Except(kept))}: left out.");
        }

        var rows = (others.Length == 0 ? values : LazyMatrix.Join(values, ReadRows(others)))
            .Columns([.. kept.Select(index => Array.IndexOf(joined, index))]);
        var signals = new Signals(
            [.. kept.Select(index => Channels[index].Name)],
            rows,
            Channels[channels[0]].Rate,
            [.. kept.Select(index => Channels[index].Unit)]);
        SignalWriter.Write(stream, path, format, signals, work);
    }

    private protected abstract void Close();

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
}

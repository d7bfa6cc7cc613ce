namespace WaveletIca.Toolkit.Formats;

/// <summary>A WFDB record of one segment, in physical units. A frame has one or more samples of each signal.</summary>
internal sealed class WfdbRecording : Recording
{
    /// <summary>A row of every signal's samples is held in memory.</summary>
    private const int MaxFrameSamples = 1 << 16;

    private readonly WfdbHeader header;
    private readonly Unpacked sums;
    private readonly ByteSource? annotations;

    /// <summary>The digital samples, a row for each frame.</summary>
    private readonly LazyMatrix frames;

    /// <summary>The column at which each signal starts in a frame.</summary>
    private readonly int[] starts;

    public WfdbRecording(RecordingInput input)
        : base(input.Name, RecordingFormat.Wfdb, input.Options)
    {
        header = WfdbHeader.Parse(Name, HeaderText.Lines(Name, input.Source));
        var width = 0;
        starts = [.. header.Signals.Select(signal => (width += signal.PerFrame) - signal.PerFrame)];
        if (width > MaxFrameSamples)
        {
            throw WfdbHeader.Damaged(Name, $"a frame has {width} samples, and the limit is {MaxFrameSamples}");
        }

        sums = new(Name);
        var files = header.Signals.GroupBy(signal => signal.File);
        frames = files.SelectMany(file => file).SequenceEqual(header.Signals)
            ? LazyMatrix.Join(
                [.. files.Select(file => ReadFile(input, [.. file], isOnly: file.Count() == starts.Length))])
            : throw WfdbHeader.Damaged(Name, "the signals of one file do not follow each other");
        Channels = [.. header.Signals.Select(signal => new Channel(
            signal.Name,
            ColumnRules.KindOf(signal.Name),
            frames.Count * signal.PerFrame,
            header.Rate * signal.PerFrame,
            signal.Unit))];
        HasNames = Channels[0].Name != Channel.DefaultName(0);
        StartTime = header.StartTime;
        RefuseOverrides();
        var annotated = Path.ChangeExtension(input.Path, WfdbAnnotations.Extension);
        annotations = File.Exists(annotated) ? input.FindCompanion(annotated) : null;
        Events = annotations is null ? [] : WfdbAnnotations.Read(annotated, annotations, header.Rate);
    }

    internal override LazyMatrix ReadRows(int[] channels)
    {
        WfdbSignal[] signals = [.. channels.Select(channel => header.Signals[channel])];
        var (perFrame, chosen) = (signals[0].PerFrame, frames.Columns(ColumnsOf(channels)));
        return new(channels.Length, frames.Count * perFrame, (start, rows) =>
        {
            var (frame, skip) = Math.DivRem(start, perFrame);
            var count = ((int)skip + (rows.Length / signals.Length) + perFrame - 1) / perFrame;
            using var block = chosen.Rent(frame, count);
            var digital = block.Span[((int)skip * signals.Length)..];
            for (var column = 0; column < signals.Length; column++)
            {
                var (baseline, gain) = (signals[column].Baseline, signals[column].Gain);
                for (var i = column; i < rows.Length; i += signals.Length)
                {
                    rows[i] = (digital[i] - baseline) / gain;
                }
            }
        });
    }

    internal override string DescribeGap(int channel, long row) =>
        $"{Name} marks sample {row + 1} of {Mention.Quote(Channels[channel].Name)} as missing.";

    /// <summary>Gains, baselines, comments and annotations stay, so the other signals keep every sample.</summary>
    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != Format)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        WfdbSignal[] signals = [.. channels.Select(channel => header.Signals[channel])];
        var (digital, perFrame) = (WfdbKind.Digital(values, signals), signals[0].PerFrame);
        var framed = new LazyMatrix(
            values.Width * perFrame, frames.Count, (start, rows) => digital.Read(start * perFrame, rows));
        var kept = Options.Anonymise ? header with { Comments = [] } : header;
        WfdbKind.WriteFiles(to, kept, frames.Replace(ColumnsOf(channels), framed));
        if (annotations is null)
        {
            WfdbAnnotations.Write(to, [], header.Rate);
        }
        else
        {
            annotations.CopyTo(
                to.CreateCompanion(to.CompanionName(WfdbAnnotations.Extension)), 0, annotations.Length, to.Work);
        }
    }

    private protected override void Close() => sums.Dispose();

    /// <summary>Where the samples of channels of one rate are in a frame, in order of time.</summary>
    private int[] ColumnsOf(int[] channels) =>
        [.. Enumerable.Range(0, header.Signals[channels[0]].PerFrame)
            .SelectMany(sample => channels.Select(channel => starts[channel] + sample))];

    private LazyMatrix ReadFile(RecordingInput input, WfdbSignal[] signals, bool isOnly)
    {
        var (first, width) = (signals[0], signals.Sum(signal => signal.PerFrame));
        if (signals.Any(signal => signal.Coding != first.Coding))
        {
            throw WfdbHeader.Damaged(Name, $"the signals of {Mention.Quote(first.File)} differ in format");
        }

        var source = isOnly ? Companions.Open(input, first.File, NoteList) : input.OpenCompanion(first.File);
        var held = first.Coding.SamplesIn(Math.Max(0, source.Length - first.Offset)) / width;
        if (held == 0 || header.Frames > held)
        {
            throw new RecordingException(
                $"{Mention.Quote(first.File)} is truncated: it holds {held} samples of each signal, and {Name} claims "
                + $"{(header.Frames is { } claimed ? claimed : "some")}. Copy it again.");
        }

        var stored = new LazyMatrix(width, held, (start, rows) =>
            first.Coding.Read(source, first.Offset, start * width, rows));
        WfdbSignal[] owners = [.. signals.SelectMany(signal => Enumerable.Repeat(signal, signal.PerFrame))];
        stored = first.Coding.Number == WfdbCoding.Differences ? Summed(stored, owners, input.Work) : stored;
        return WithoutSkew(stored, [.. owners.Select(signal => signal.Skew)]).Take(header.Frames ?? held);
    }

    /// <summary>Differences can only be read from the start, so they are summed once.</summary>
    private LazyMatrix Summed(LazyMatrix differences, WfdbSignal[] owners, Work work)
    {
        var (offset, width) = (sums.Length, owners.Length);
        int[] leaders = [.. owners.Select(signal => Array.FindIndex(owners, other => ReferenceEquals(other, signal)))];
        double[] totals = [.. owners.Select(signal => (double)signal.Initial)];
        foreach (var (start, count) in work.Ranges(differences.Count, differences.BlockRows, "Reading"))
        {
            using var block = differences.Rent(start, count);
            for (var i = 0; i < block.Span.Length; i++)
            {
                block.Span[i] = totals[leaders[i % width]] += block.Span[i];
            }

            sums.Append(System.Runtime.InteropServices.MemoryMarshal.AsBytes(block.Span));
        }

        return SampleType.Float64.Read(sums, offset, differences.Count, width);
    }

    /// <summary>A skewed signal is read from later frames. Where the file has none, it is missing.</summary>
    private static LazyMatrix WithoutSkew(LazyMatrix stored, int[] skews) =>
        skews.All(skew => skew == 0) ? stored : new(stored.Width, stored.Count, (start, rows) =>
        {
            rows.Fill(double.NaN);
            foreach (var group in skews.Index().GroupBy(column => column.Item))
            {
                if (Math.Min(rows.Length / skews.Length, stored.Count - start - group.Key) is > 0 and var count)
                {
                    using var late = stored.Rent(start + group.Key, (int)count);
                    foreach (var (column, _) in group)
                    {
                        for (var i = column; i < late.Span.Length; i += skews.Length)
                        {
                            rows[i] = late.Span[i];
                        }
                    }
                }
            }
        });
}

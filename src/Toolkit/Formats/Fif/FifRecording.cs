namespace WaveletIca.Toolkit.Formats;

/// <summary>A raw FIF recording, in SI units, with the files that continue it. No projector is applied.</summary>
internal sealed class FifRecording : Recording
{
    /// <summary>Two terabytes of parts.</summary>
    private const int MaxParts = 1000;

    private readonly Unpacked unpacked;
    private readonly FifBlock raw;
    private readonly FifBuffers buffers;

    public FifRecording(RecordingInput input, Unpacked unpacked)
        : base(input.Name, RecordingFormat.Fif, input.Options)
    {
        this.unpacked = unpacked;
        var file = new FifFile(Name, input.Source, unpacked, input.Work);
        raw = RawBlock(file);
        Info = FifInfo.Read(file);
        buffers = new(Info.Channels.Length);
        buffers.Add(raw);
        ReadLaterParts(input, file);
        Channels = Info.Describe(buffers.Count);
        (HasNames, LineFrequency) = (true, Info.LineFrequency);
        RefuseOverrides();
        var start = Info.Date + (buffers.FirstSample / Info.Rate);
        StartTime = start is > int.MinValue and < uint.MaxValue
            ? DateTime.UnixEpoch.AddMicroseconds(Math.Round(start.Value * 1e6))
            : null;
        Events = WithSkips(FifAnnotations.Read(file, Info, buffers.FirstSample));
        NoteProjectors(file);
        if (raw.Kind == FifBlockKind.ShieldedRaw)
        {
            NoteList.Add($"{Name} was recorded with MaxShield, which distorts it until MaxFilter has been run.");
        }
    }

    internal FifInfo Info { get; }

    internal override LazyMatrix ReadRows(int[] channels) =>
        buffers.Rows.Columns(channels).Scaled([.. channels.Select(channel => Info.Channels[channel].Scale)]);

    internal override bool MayHaveGaps(int[] channels) => buffers.All.Any(buffer => !buffer.Tag!.Stored!.IsInteger);

    /// <summary>Samples keep their numbers, so that events found in the input fit the sources.</summary>
    internal override void WriteDerived(Destination to, Signals signals)
    {
        if (to.Format == Format)
        {
            FifKind.Write(to, Derived(to, signals), buffers.FirstSample);
        }
        else
        {
            base.WriteDerived(to, signals);
        }
    }

    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format != Format)
        {
            base.WriteChanged(to, channels, values);
            return;
        }

        var rows = buffers.Rows.Replace(channels, values.Scaled(
            [.. channels.Select(channel => Info.Channels[channel].Scale is not 0 and var scale ? 1 / scale : 0)]));
        Copier(to.Work).Write(to, rows, buffers.All);
    }

    /// <summary>
    /// A writer of all the tags but the samples. Those become floats, which never clip, or doubles where floats would
    /// round what is stored.
    /// </summary>
    internal FifRawWriter Copier(Work work)
    {
        bool Has(FifType type) => buffers.All.Any(buffer => buffer.Tag!.Type == type);
        var type = Has(FifType.Double) || (Has(FifType.Int)
            && ColumnSummary.Of(buffers.Rows, work).Any(column => column.Peak > LabSignals.LargestExactSingle))
            ? FifType.Double
            : FifType.Float;
        var tags = raw.File.Tags.FindAll(IsCopied);
        var inside = tags.FindIndex(tag => tag.Block == raw) + 1;
        void Copy(FifWriter writer, FifTag tag)
        {
            if (tag is { Key: FifKey.DataPack, Block.Kind: FifBlockKind.Info })
            {
                writer.Numbers(tag.Key, FifType.Int, (int)type);
            }
            else
            {
                writer.Copy(tag);
            }
        }

        return new(
            writer => tags[..inside].ForEach(tag => Copy(writer, tag)),
            writer => tags[inside..].ForEach(tag => Copy(writer, tag)),
            buffers.FirstSample,
            type)
        {
            Id = raw.File.Tags[0],
        };
    }

    private protected override void Close() => unpacked.Dispose();

    private static FifBlock RawBlock(FifFile file)
    {
        var what = file[FifBlockKind.Epochs] is not null ? "epochs"
            : file[FifBlockKind.Evoked] is not null ? "averages (evoked data)"
            : file[FifBlockKind.Ica] is not null ? "an ICA solution"
            : "no samples";
        return file[FifBlockKind.Raw] ?? file[FifBlockKind.Continuous] ?? file[FifBlockKind.ShieldedRaw]
            ?? throw new RecordingException(
                $"{file.Name} is a FIF file of {what}, and only raw recordings can be read. Name the raw file.");
    }

    private static FifBlock? Reference(FifFile file, int role) =>
        file.Blocks.Find(block => block.Kind == FifBlockKind.Reference && block[FifKey.ReferenceRole]?.Number == role);

    /// <summary>What ties tags to places, or files to each other, is made anew.</summary>
    private bool IsCopied(FifTag tag) =>
        tag.Key is not (FifKey.FileId or FifKey.DirectoryPointer or FifKey.Directory or FifKey.FreeList
            or FifKey.FreeBlock or FifKey.Nothing)
        && !(tag.Block == raw && tag.Key is FifKey.FirstSample or FifKey.Buffer or FifKey.SkipBuffers)
        && !(tag.Block.Kind == FifBlockKind.Reference && tag.Block[FifKey.ReferenceRole] is not null)
        && !(Options.Anonymise && (tag.Block.IsIn(FifBlockKind.Subject) || tag.Key == FifKey.Experimenter));

    /// <summary>Each skip is a bad span. MNE annotates the skips that it writes, and instruments do not.</summary>
    private RecordingEvent[] WithSkips(RecordingEvent[] annotations)
    {
        const string Label = "BAD_ACQ_SKIP";
        var marked = annotations.Where(mark => mark.Label == Label)
            .Select(mark => (Math.Round(mark.Onset * Info.Rate), Math.Round(mark.Duration * Info.Rate))).ToHashSet();
        return
        [
            .. annotations,
            .. from buffer in buffers.All
               let length = (double)buffer.Skipped * buffer.Count
               where length > 0 && !marked.Contains((buffer.Start - length, length))
               select new RecordingEvent((buffer.Start - length) / Info.Rate, length / Info.Rate, Label),
        ];
    }

    private void ReadLaterParts(RecordingInput input, FifFile file)
    {
        if (Reference(file, FifRawWriter.Previous) is not null)
        {
            NoteList.Add($"{Name} continues an earlier file, which is not read. Name the first to read them all.");
        }

        var seen = new HashSet<ByteSource> { input.Source };
        while (Reference(file, FifRawWriter.Next) is { } next)
        {
            // Parts that were renamed together still follow the pattern.
            var usual = FifRawWriter.PartName(input.Path, seen.Count);
            var named = next[FifKey.ReferenceName]?.Text ?? usual;
            named = input.FindCompanion(named) is null && input.FindCompanion(usual) is not null ? usual : named;
            var source = input.OpenCompanion(named);
            if (!seen.Add(source) || seen.Count > MaxParts)
            {
                throw file.Damaged($"its parts name each other in a loop, or number more than {MaxParts}");
            }

            file = new(Mention.Printable(Companions.Bare(named), 255), source, unpacked, input.Work);
            var part = FifInfo.Read(file);
            if (part.Rate != Info.Rate
                || !part.Channels.Select(Calibration).SequenceEqual(Info.Channels.Select(Calibration)))
            {
                throw new RecordingException(
                    $"{file.Name} has other channels, calibrations or rate than {Name}, which it should continue. "
                    + "Copy the parts again.");
            }

            buffers.Add(RawBlock(file));
        }

        static (string, double) Calibration(FifChannel channel) => (channel.Name, channel.Scale);
    }

    private void NoteProjectors(FifFile file)
    {
        foreach (var group in file.Blocks.Where(block => block.Kind == FifBlockKind.Projector)
            .GroupBy(block => block[FifKey.ProjectorIsActive]?.Number is not (null or 0)))
        {
            var names = Mention.Names(group.Select(block => (block[FifKey.Comment] ?? block[FifKey.Name])?.Text ?? ""));
            NoteList.Add(group.Key
                ? $"Active projectors are already in the stored samples, and lower their rank: {names}."
                : $"Inactive projectors are not applied, as in MNE's ICA, and stay in a cleaned .fif: {names}.");
        }
    }
}

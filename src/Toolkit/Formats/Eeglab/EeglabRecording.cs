namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// An EEGLAB dataset: a MAT-file that holds the struct EEG, or its fields as variables. The samples are in the field
/// data, or in the .fdt file that it names. Epochs are laid end to end, each a segment.
/// </summary>
internal sealed class EeglabRecording : Recording
{
    /// <summary>The fields that hold, or often mention, who was recorded.</summary>
    private static readonly string[] Personal = ["subject", "setname", "comments", "history"];

    private readonly MatFile file;
    private readonly MatStruct eeg;
    private readonly LazyMatrix all;

    public EeglabRecording(RecordingInput input, MatFile file)
        : base(input.Name, RecordingFormat.Eeglab, input.Options)
    {
        this.file = file;
        eeg = (file.Variables["EEG"] ?? file.Variables) is MatStruct { Count: 1 } found && found["data"] is not null
            ? found
            : throw new RecordingException(
                file.Variables["ALLEEG"] is null && file.Variables["EEG"] is not MatStruct { Count: > 1 }
                    ? $"{Name} holds no EEGLAB dataset. If it is a plain MATLAB file, name it .mat."
                    : $"{Name} holds several datasets (ALLEEG), which cannot be read. Save each with pop_saveset.");
        var (width, length, epochs) = (Size("nbchan"), Size("pnts"), eeg["trials"] is null ? 1 : Size("trials"));
        Limits.CheckChannels(Name, width, canTranspose: false);
        var rate = eeg["srate"]?.Number is { } hertz && LabSignals.IsRate(hertz) ? hertz : throw Unusable("srate");
        all = ReadSamples(input, (int)width, MatValue.CountOf([length, epochs]));
        var places = eeg["chanlocs"] is MatStruct { Length: > 0 } list ? list : null;
        if (places is not null && places.Length != width)
        {
            NoteList.Add($"{Name} describes {places.Length} channels and holds {width}, so their names are not used.");
            places = null;
        }

        var nose = (eeg["chaninfo"] as MatStruct)?["nosedir"]?.Text;
        Channels = EeglabChannels.Read(places, nose, all.Width, all.Count, rate);
        HasNames = EeglabChannels.Label(places?["labels"]) is { Length: > 0 };
        RefuseOverrides();
        Events = EeglabEvents.Read(eeg["event"], rate);
        Breaks = LabSignals.EpochStarts(Name, all.Count, length);
    }

    internal override LazyMatrix ReadRows(int[] channels) => all.Columns(channels);

    /// <summary>The dataset as it is, less any decomposition, and with any positions that were given.</summary>
    internal EeglabDataset Dataset(Work work)
    {
        var fields = Options.Anonymise ? eeg.With([.. Personal.Select(name => (name, MatText.Of("")))]) : eeg;
        if (Options.Positions is not null)
        {
            var info = eeg["chaninfo"] is MatStruct { Count: 1 } own ? own : MatStruct.Of();
            fields = fields.With(
                ("chanlocs", EeglabChannels.Placed(eeg["chanlocs"], Channels)),
                ("chaninfo", info.With(("nosedir", MatText.Of("+X")))));
        }

        return new EeglabDataset(fields, all)
        {
            Origin = file,
            HasDataFile = eeg["data"] is MatText,
            IsSingle = eeg["data"] is not MatNumbers { Class: MatClass.Double },
        }.WithoutIca(work);
    }

    /// <summary>Epochs, events and all else that does not describe the channels come along.</summary>
    internal override void WriteDerived(Destination to, Signals signals)
    {
        if (to.Format != Format)
        {
            base.WriteDerived(to, signals);
            return;
        }

        var dataset = Dataset(to.Work);
        signals = Derived(to, signals);
        string[] ofChannels = ["urchanlocs", "reject", "stats", "specdata"];
        var fields = dataset.Fields.With(
        [
            ("nbchan", MatNumbers.Of(signals.Rows.Width)),
            ("chanlocs", EeglabChannels.Of(signals.Channels)),
            .. ofChannels.Select(name => (name, MatNumbers.Empty)),
        ]);
        (dataset with { Fields = fields, Rows = signals.Rows }).Write(to);
    }

    internal override void WriteChanged(Destination to, int[] channels, LazyMatrix values)
    {
        if (to.Format == Format)
        {
            (Dataset(to.Work) with { Rows = all.Replace(channels, values) }).Write(to);
        }
        else
        {
            base.WriteChanged(to, channels, values);
        }
    }

    private protected override void Close() => file.Dispose();

    private LazyMatrix ReadSamples(RecordingInput input, int width, long count)
    {
        var claim = $"{Name} claims {count} samples of {width} channels";
        switch (eeg["data"])
        {
            case MatNumbers numbers:
                return numbers.Shape[0] == width && numbers.Count / width == count
                    ? numbers.AsRows(timeFirst: false)
                    : throw new RecordingException(
                        $"{claim}, and holds {string.Join(" by ", numbers.Shape)}. "
                        + "Run eeg_checkset and save it again.");
            case MatText { Text: { } named } when Companions.Ends(named, ".dat"):
                throw new RecordingException(
                    $"{Name} keeps its samples in EEGLAB's old .dat form, which cannot be read. Save it again.");
            case MatText { Text: { Length: > 0 } named }:
                var data = Companions.Open(input, named, NoteList);
                return (Int128)count * width * sizeof(float) == data.Length
                    ? SampleType.Float32.Read(data, 0, count, width)
                    : throw new RecordingException(
                        $"{claim}, and its .fdt file has {data.Length} bytes: it is truncated, or belongs to another "
                        + "dataset. Copy it again.");
            default:
                throw Unusable("data");
        }
    }

    private long Size(string field) =>
        eeg[field]?.Number is >= 1 and < 1e15 and var size && double.IsInteger(size)
            ? (long)size
            : throw Unusable(field);

    private RecordingException Unusable(string field) =>
        new($"{Name} is not a sound EEGLAB dataset: its field {field} is missing or unusable. Save it again.");
}

namespace WaveletIca.Toolkit.Formats;

/// <summary>EEGLAB's EEG struct on its way into a file.</summary>
/// <param name="Fields">All but the samples, and the fields that say where they are.</param>
/// <param name="Rows">The samples in microvolts, epoch after epoch.</param>
internal sealed record EeglabDataset(MatStruct Fields, LazyMatrix Rows)
{
    /// <summary>Larger samples go into a .fdt file, which leaves room for the other fields in one variable.</summary>
    private const long MaxEmbeddedBytes = MatWriter.MaxVariableBytes / 2;

    /// <summary>The fields of an earlier decomposition, by the struct they are in. A star is any text.</summary>
    private static readonly (string Parent, string[] Patterns)[] IcaFields =
    [
        ("", ["icaact", "icawinv", "icasphere", "icaweights", "icachansind", "specicaact", "dipfit"]),
        ("chaninfo", ["icachansind"]),
        ("reject", ["ica*", "gcompreject"]),
        ("stats", ["ica*", "comp*"]),
        ("etc", ["ic_classification", "icaweights*", "icasphere*", "oldicaweights", "oldicasphere", "oldicachansind"]),
    ];

    /// <summary>The file that the fields came from. Its layout and its other variables are kept.</summary>
    public MatFile? Origin { get; init; }

    public bool HasDataFile { get; init; }

    public bool IsSingle { get; init; } = true;

    public static EeglabDataset Of(Destination to, Signals signals)
    {
        LabSignals.NoteLostBadMarks(to, signals);
        string[] foreign = [.. signals.Channels
            .Where(channel => channel is { Kind: ChannelKind.Signal, Unit.Length: > 0 })
            .Where(channel => LabSignals.Factor(channel, EeglabChannels.Unit) is null).Select(channel => channel.Name)];
        if (foreign.Length > 0)
        {
            to.Work.Note($"A .set file states no units. The values of {Mention.Names(foreign)} are not microvolts.");
        }

        static IEnumerable<(string, MatValue)> Each(MatValue value, params string[] names) =>
            names.Select(name => (name, value));

        var rate = signals.Rate!.Value;
        var fields = MatStruct.Of(
        [
            ("setname", MatText.Of(Path.GetFileNameWithoutExtension(to.Path))),
            .. Each(MatText.Of(""), "filename", "filepath", "subject", "group", "condition", "comments", "history"),
            ("nbchan", MatNumbers.Of(signals.Rows.Width)),
            ("trials", MatNumbers.Of(1)),
            ("pnts", MatNumbers.Of(signals.Rows.Count)),
            ("srate", MatNumbers.Of(rate)),
            ("xmin", MatNumbers.Of(0)),
            ("xmax", MatNumbers.Of((signals.Rows.Count - 1) / rate)),
            ("chanlocs", EeglabChannels.Of(signals.Channels)),
            ("chaninfo", MatStruct.Of(("nosedir", MatText.Of("+X")))),
            ("ref", MatText.Of("common")),
            ("event", EeglabEvents.Of(signals.Events, rate)),
            .. Each(new MatCell([0, 0], []), "eventdescription", "epochdescription"),
            .. Each(
                MatNumbers.Empty, "session", "times", "icaact", "icawinv", "icasphere", "icaweights", "icachansind",
                "urchanlocs", "urevent", "epoch", "reject", "stats", "specdata", "specicaact", "dipfit", "etc"),
            .. Each(MatText.Of(""), "splinefile", "icasplinefile"),
            ("saved", MatText.Of("yes")),
        ]);
        return new(fields, InMicrovolts(signals));
    }

    public static LazyMatrix InMicrovolts(Signals signals) =>
        signals.Rows.Scaled([.. signals.Channels.Select(EeglabChannels.Factor)]);

    /// <summary>The same, with any earlier decomposition's fields emptied, and those under etc taken out.</summary>
    public EeglabDataset WithoutIca(Work work)
    {
        if (Fields["icaweights"] is { Count: > 0 })
        {
            work.Note("The input's own ICA weights, and the marks and labels of those components, are not kept.");
        }

        var fields = Fields;
        foreach (var (parent, patterns) in IcaFields)
        {
            if ((parent == "" ? fields : fields[parent]) is MatStruct { Count: 1 } owner)
            {
                bool IsStale(string name) => patterns.Any(pattern =>
                    System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false));
                owner = MatStruct.Of([.. owner.Fields.Zip(owner.Values)
                    .Where(field => parent != "etc" || !IsStale(field.First))
                    .Select(field => IsStale(field.First) ? (field.First, MatNumbers.Empty) : field)]);
                fields = parent == "" ? owner : fields.With((parent, owner));
            }
        }

        return this with { Fields = fields };
    }

    /// <summary>The same with a decomposition, in microvolts, of the channels of the given indices.</summary>
    public EeglabDataset WithIca(double[,] unmixing, double[,] mixing, int[] channels)
    {
        var sphere = new double[channels.Length, channels.Length];
        for (var index = 0; index < channels.Length; index++)
        {
            sphere[index, index] = 1;
        }

        return this with
        {
            Fields = Fields.With(
                ("icaweights", MatNumbers.Of(unmixing)),
                ("icasphere", MatNumbers.Of(sphere)),
                ("icawinv", MatNumbers.Of(mixing)),
                ("icachansind", MatNumbers.Of([1, channels.Length], [.. channels.Select(index => index + 1.0)]))),
        };
    }

    public void Write(Destination to)
    {
        var epochs = (long)(Fields["trials"]?.Number ?? 1);
        long[] shape = epochs > 1 ? [Rows.Width, Rows.Count / epochs, epochs] : [Rows.Width, Rows.Count];
        var dataFile = HasDataFile || Rows.Width * Rows.Count * (IsSingle ? 4 : 8) > MaxEmbeddedBytes
            ? to.CompanionName(".fdt")
            : null;
        if (dataFile is not null)
        {
            SampleType.Float32.Write(to.CreateCompanion(dataFile), Rows, to.Work);
        }

        var fields = Fields.With(
            ("filename", MatText.Of(Path.GetFileName(to.Path))),
            ("filepath", MatText.Of("")),
            ("datfile", MatText.Of(dataFile ?? "")),
            ("data", dataFile is null
                ? new MatSignals(shape, Rows, TimeFirst: false, IsSingle)
                : MatText.Of(dataFile)));
        var isFlat = Origin is not null && Origin.Variables["EEG"] is null;
        var variables = isFlat ? fields : (Origin?.Variables ?? MatStruct.Of()).With(("EEG", fields));
        MatWriter.Write(to.Create(), variables, Origin, to.Work);
    }
}

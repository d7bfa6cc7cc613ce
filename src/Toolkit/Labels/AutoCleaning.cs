using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Labels;

/// <summary>A recording with its model and labels: all of automatic cleaning but the writing.</summary>
internal sealed record AutoCleaning(Projector Projector, IReadOnlyList<ComponentLabel> Labels, int[] Artefacts)
{
    public static AutoCleaning Of(Recording recording, CleaningOptions options, Work work)
    {
        options.Labels.Check();
        if (!options.Kinds.All(KindNames.Artefacts.Contains))
        {
            throw new ArgumentException("The kinds to remove must be among eye, heart, muscle, line and channel.");
        }

        var projector = options.Model is { } model
            ? Projector.Match(recording, model, work)
            : Fit(recording, options.Separation, work);
        _ = projector.Rate ?? throw NoRate();
        var labels = Labeller.Label(projector, options.Labels, work);
        if (labels[0].IsOffTheHead)
        {
            work.Note(
                "Only heartbeats and hum were looked for, since nothing shows that this is EEG. If it is, give the "
                + "channels their 10-20 names, or pass --positions.");
        }

        var artefacts = labels.Where(label => label.IsArtefact && options.Kinds.Contains(label.Kind)).ToArray();
        int[] eog = [.. projector.Channels.Where(i => HeadLayout.SensorOf(recording.Channels[i]) == SensorType.Eog)];
        if (options.Model is null && eog.Length > 0 && artefacts.Any(label => label.Kind == ComponentKind.Eye))
        {
            work.Note($"The eyes leave {Mention.Names(recording, eog)} too (--exclude-channels spares a channel).");
        }

        return new(projector, labels, [.. artefacts.Select(label => label.Component)]);
    }

    private static Projector Fit(Recording recording, SeparationOptions options, Work work)
    {
        // A slow logger has nothing above the cutoff, and no artefact that the rules know.
        var isSlow = (recording.Channels.Max(channel => channel.Rate) ?? throw NoRate()) < Labeller.LowestRate;
        var cutoff = options.HighPass ?? (isSlow ? null : CleaningOptions.DefaultHighPass);
        options.Fit.Validate();
        using var fitting =
            new Fitting(recording, WithoutStrangers(recording, options, work) with { HighPass = cutoff }, work);
        return fitting.Project(fitting.Fit());
    }

    /// <summary>An ECG or EMG lead in the fit would be all artefact, and so be wiped out.</summary>
    private static SeparationOptions WithoutStrangers(Recording recording, SeparationOptions options, Work work)
    {
        int[] strangers = [.. HeadLayout.Strangers(recording.Channels)
            .Except(ChannelChoice.Resolve(recording, options.ExcludeChannels))];
        if (options.Channels is not null || strangers.Length == 0)
        {
            return options;
        }

        work.Note($"Left out {Mention.Names(recording, strangers)}: not EEG, by name or unit (--channels overrides).");
        var names = ChannelChoice.UniqueNames(recording);
        return options with { ExcludeChannels = [.. options.ExcludeChannels, .. strangers.Select(i => names[i])] };
    }

    private static ArgumentException NoRate() =>
        new("Artefacts are told by their frequencies, and no sampling rate is known. Give --rate HZ.");
}
